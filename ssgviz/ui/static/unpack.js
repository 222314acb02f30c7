// Starts an exported page, whose library, modules and run are one gzipped JSON text.

(async () => {
  const packed = /** @type {HTMLElement} */ (document.getElementById("packed"));
  const bytes = Uint8Array.from(atob(packed.textContent ?? ""), (letter) => letter.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  /** @type {{vis: string, modules: Record<string, string>, entry: string, options: StageOptions}} */
  const { vis, modules, entry, options } = await new Response(text).json();
  const imports = Object.fromEntries(
    Object.entries(modules).map(([name, source]) => [
      name,
      `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`,
    ]),
  );
  for (const script of [{ text: vis }, { type: "importmap", text: JSON.stringify({ imports }) }]) {
    document.head.append(Object.assign(document.createElement("script"), script));
  }
  const { Stage } = await import(entry);
  new Stage(document.querySelector("main"), options, new AbortController().signal);
})().catch((error) => {
  const notice = document.createElement("p");
  notice.setAttribute("role", "alert");
  notice.textContent = `This page could not be opened; the file may be incomplete. ${error}`;
  document.body.append(notice);
});
