# Turns table.tsv into a page with the best drawing of each instance above the rows of its runs.

function escaped(text) {
	gsub(/&/, "\\&amp;", text)
	gsub(/</, "\\&lt;", text)
	gsub(/"/, "\\&quot;", text)
	return text
}

function row(tag,    cells, i, shown, count) {
	count = split("name packer seed placed fill value status seconds", shown, " ")
	for (i = 1; i <= count; i++)
		cells = cells "<" tag ">" escaped($column[shown[i]]) "</" tag ">"
	return "<tr>" cells "</tr>"
}

function close_figure() {
	if (instance != "")
		print "</table></figure>"
}

BEGIN {
	FS = "\t"
	print "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>pk batch</title>\n<style>"
	print "body { font: 14px sans-serif; color: #222; display: flex; flex-wrap: wrap; gap: 2em }"
	print "figure { margin: 0; width: 36em }"
	print "img { width: 100%; height: 28em; object-fit: contain }"
	print "table { width: 100%; border-collapse: collapse }"
	print "th, td { padding: .2em .4em; text-align: right; border-bottom: 1px solid #ddd }"
	print "</style>"
}

NR == 1 {
	for (i = 1; i <= NF; i++)
		column[$i] = i
	header = row("th")
	next
}

$1 "" != instance {
	close_figure()
	instance = $1 ""
	name = escaped(instance)
	printf "<figure><h2><a href=\"best/%s.pk\">%s</a></h2>\n", name, name
	printf "<a href=\"best/%s.svg\"><img src=\"best/%s.svg\" alt=\"%s\" loading=\"lazy\"></a>\n", name, name, name
	print "<table>" header
}

{ print row("td") }

END { close_figure() }
