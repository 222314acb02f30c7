// Tells a browser that is too old so. A plain script in old syntax, because the rest may not even parse.

(function () {
  var supports = window.CSS && CSS.supports;
  var recent =
    supports &&
    supports("selector(:has(*))") &&
    supports("container-type", "inline-size") &&
    "toSpliced" in Array.prototype &&
    "DecompressionStream" in window;
  if (recent) return;
  document.addEventListener("DOMContentLoaded", function () {
    var notice = document.createElement("p");
    notice.setAttribute("role", "alert");
    notice.style.cssText =
      "position:fixed;left:0;right:0;bottom:0;z-index:2000000;margin:0;padding:1em;" +
      "background:#fdf0c4;color:#1b2430;font:16px/1.4 sans-serif";
    notice.textContent =
      "This browser is too old for ssgviz, so parts of the page may be missing. " +
      "It needs Safari or iOS 16.4, Chrome or Edge 111, Firefox 121, or later.";
    document.body.appendChild(notice);
  });
})();
