# SSG by brute force over sets of top vertices, but it follows the arcs only once, in input order.
{ for (i = 1; i <= NF; i++) word[++words] = $i }
END {
    n = word[1]; m = word[2]; budget = word[3]; best = -1
    for (mask = 0; mask < 2 ^ n; mask++) {
        for (v = 1; v <= n; v++) taken[v] = int(mask / 2 ^ (v - 1)) % 2
        for (a = 0; a < m; a++) if (taken[word[4 + n + 2 * a]]) taken[word[5 + n + 2 * a]] = 1
        total = 0; chosen = ""
        for (v = 1; v <= n; v++) if (taken[v]) { total += word[3 + v]; chosen = chosen " " v }
        if (total <= budget && total > best) { best = total; answer = chosen }
    }
    print answer
}
