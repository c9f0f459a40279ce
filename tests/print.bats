#!/usr/bin/env bats
# Prints the report with a browser, and looks at the pages.

load helpers

# A hundred parts in three materials, as rows of four on five sheets. The last has most cuts.
kitchen() {
	awk 'BEGIN {
		split("32 24 44", counts); split("16 12 44", on_sheet); split("250 390 90", heights)
		for (m = 1; m <= 3; m++) {
			printf "pk 1\nname material-%d\nunit mm\nsheet s 2440 1220 cost=50\ngap 3\nmargin 10\n", m
			for (i = 0; i < counts[m]; i++) {
				name = "part-" m "-" int(i / 4); k = i % on_sheet[m]
				if (i % 4 == 0)
					printf "rect %s %d %d count=4\nnote %s \"edge banding on the front\"\n", name, 590 - i, heights[m], name
				printf "at %s %d %d on=s:%d\n", name, 10 + k % 4 * (593 - i + i % 4),
					10 + int(k / 4) * (heights[m] + 3), 1 + int(i / on_sheet[m])
			}
			print "end"
		}
	}'
}

# print_report PAPER: makes ./report.pdf.
print_report() {
	if ! command -v chromium >/dev/null || ! command -v pdfinfo >/dev/null; then
		skip "needs chromium and poppler"
	fi
	kitchen | pk-cuts | pk-export --format html --paper "$1" >report.html
	HOME=$PWD timeout 120 chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
		--disable-dev-shm-usage --user-data-dir="$PWD/profile" --no-pdf-header-footer \
		--print-to-pdf=report.pdf "file://$PWD/report.html" >chromium.log 2>&1 3>&-
}

# on_page N PATTERN: how often it occurs there.
on_page() {
	pdftotext -f "$1" -l "$1" report.pdf - | { grep -o "$2" || true; } | wc -l | xargs
}

# The summary, a page for each sheet with its drawing and both lists, and then only whole labels.
judge_pages() {
	local page pages labels=0 count
	pages=$(pdfinfo report.pdf | sed -n 's/^Pages: *//p')
	same "$(on_page 1 'To buy') $(on_page 1 'Cut 1 sheet')" '1 0'
	for page in 2 3 4 5 6; do
		same "$(on_page "$page" 'Cut 1 sheet') $(on_page "$page" '2440 mm') $(on_page "$page" Gives)" '1 1 1'
	done
	same "$(on_page 7 Labels)" 1
	for ((page = 7; page <= pages; page++)); do
		count=$(on_page "$page" 'part-')
		same "$(on_page "$page" 'edge banding on the front')" "$count"
		labels=$((labels + count))
	done
	same "$labels" 100
	((pages <= 12))
}

@test "on A4, no sheet is split across pages and no label is cut off" {
	print_report a4
	holds "$(pdfinfo report.pdf)" '(A4)'
	judge_pages
}

@test "nor on Letter" {
	print_report letter
	holds "$(pdfinfo report.pdf)" '(letter)'
	judge_pages
}
