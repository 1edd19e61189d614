#!/usr/bin/env bats
load helpers

# svg FILE EXPRESSION: prints a Python expression over `all`, the file's elements.
svg() {
    python3 -c 'import sys, xml.etree.ElementTree as tree
all = list(tree.parse(sys.argv[1]).iter())
texts = [e.text for e in all if e.tag.endswith("text")]
def of(role): return [e for e in all if e.get("class") == role]
def path(e): return [float(n) for n in e.get("d").strip("Mz").split()]
def colours(): return sorted((e[0].text, e.get("stroke")) for e in of("curve"))
print(eval(sys.argv[2]))' "$@"
}

small_strip() {
    printf 'id,w,h\na,4,5\nb,5,1\nc,7,4\nd,5,2\n' >small.csv
    packdb run small.csv --width 10 --suite s "$@"
}

@test "the ending chooses a picture's format, and an unknown one is refused" {
    small_strip --algorithm nfdh
    for command in "draw --run 1" "report profile"; do
        read -ra words <<<"$command"
        for ending in svg pdf png tikz; do
            packdb "${words[@]}" -o "x.$ending"
        done
        has "$(pdftotext x.pdf -)" nfdh
        same "$(head -c 4 x.png | tail -c 3)" PNG
        has "$(cat x.tikz)" '\begin{tikzpicture}'
        has "$(svg x.svg texts)" nfdh
        packdb "${words[@]}" --format png | cmp - x.png
        says 2 "x.eps: a picture goes to .svg, .pdf, .png" "${words[@]}" -o x.eps
    done
    packdb draw --run 1 -o packing.tex
    has "$(cat packing.tex)" '\begin{tikzpicture}'
    packdb report profile -o data.tex
    has "$(cat data.tex)" '\begin{tabular}'
    says 2 "a picture goes to" draw --run 1 -o x.csv
    [[ ! -e x.eps && ! -e x.csv ]]
}

@test "a title can be changed or left out" {
    small_strip --algorithm nfdh
    for command in "draw --run 1" "report profile"; do
        read -ra words <<<"$command"
        bold='[e.text for e in all if e.get("font-weight")]'
        packdb "${words[@]}" --title "Our figure" -o x.svg
        same "$(svg x.svg "$bold")" "['Our figure']"
        packdb "${words[@]}" --no-title -o x.svg
        same "$(svg x.svg "$bold")" "[]"
    done
    says 2 "only a plot has a title" report profile --no-title
}

@test "a strip shows its bound at its height, and a profile its capacities" {
    small_strip --algorithm nfdh
    packdb draw --run 1 -o x.svg
    gives "SELECT value, bound FROM results" "11|8"
    same "$(svg x.svg '[round(11 * (1 - (path(of("bound")[0])[1] - float(box.get("y"))) / float(box.get("height"))), 1)
        for box in of("container")], texts[-2:]')" "([8.0], ['height 11', 'bound 8'])"
    packdb run "$SAMPLES/tasks.json" --algorithm greedy
    packdb draw --run 2 -o x.svg
    same "$(svg x.svg '"capacity" in texts, texts[-6:]')" "(True, ['0', '2', '4', '6', '8', '10'])"
}

@test "each problem has its own plot, whose curves start on the axis and keep their colours" {
    small_strip --algorithm nfdh,ffdh,maxrects
    packdb run small.csv --width 10 --height 6 --problem bins --suite b --algorithm maxrects
    packdb report profile --suite s -o strip.svg
    same "$(svg strip.svg 'len({tuple(path(e)[:2]) for e in of("curve")}), len({c for _, c in colours()})')" "(1, 3)"
    packdb report profile --problem bins --plot size -o bins.svg
    colour=$(svg strip.svg 'dict(colours())["maxrects"]')
    same "$(svg bins.svg '[e.get("stroke") for e in of("key")]')" "['$colour']"
    says 0 "a plot for each of 2 problems" report profile -o both.svg
    same "$(svg both.svg '[t for t in texts if "profile" in t or "rects" in t]')" \
        "['Performance profile: quality (bins)', 'maxrects', 'Performance profile: quality (strip)', 'maxrects']"
}

@test "names stay text in PDF, PNG and TikZ" {
    cat >odd.json <<'END'
{"problem": "strip", "name": "\\input{x}%) Tj", "width": 9, "items": [{"id": "<b>&amp; $#_^~", "w": 9, "h": 1},
 {"id": "Дверь πόρτα ręka", "w": 9, "h": 1}, {"id": "a\n\n\u001b\u202e};", "w": 9, "h": 1}, {"id": "\udbff\udff0", "w": 9, "h": 1}]}
END
    packdb run odd.json --suite s --algorithm nfdh
    says 0 "no installed font has all the characters" draw --run 1 -o x.png
    packdb draw --run 1 -o x.pdf
    for name in '\input{x}%) Tj' '<b>&amp; $#_^~' 'Дверь πόρτα ręka' 'a\n\n\x1b\u202e};'; do
        has "$(pdftotext x.pdf -)" "$name"
    done
    tikz=$(packdb draw --run 1 --format tikz)
    has "$tikz" '\textbackslash{}input\{x\}\%) Tj'
    has "$tikz" '\textless{}b\textgreater{}\&amp; \$\#\_\textasciicircum{}\textasciitilde{}'
    has "$tikz" '\packdbchar{Д}{04}{14}'
    has "$tikz" '\textbackslash{}u202e\};};'
}

@test "Cairo is loaded only to draw with it" {
    small_strip --algorithm nfdh
    same "$(LD_DEBUG=files packdb draw --run 1 2>&1 | grep -c libcairo)" 0
    LD_DEBUG=files packdb draw --run 1 -o x.png 2>&1 | grep -c libcairo
}
