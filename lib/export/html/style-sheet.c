#include "export/html/style-sheet.h"

enum { PAGE_MARGIN = 12 }; /* in millimetres; more than common printers leave blank */

/* Nothing relies on a colour or a background, which printers drop. */
static const char *const css_lines[] = {
	"*{box-sizing:border-box;margin:0;padding:0}",
	"html{font:10pt/1.3 Helvetica,Arial,sans-serif;color:#000;background:#fff;",
	"-webkit-text-size-adjust:100%;text-size-adjust:100%}",
	"body{overflow-wrap:anywhere}",
	"ul{list-style:none}",
	"h1{font-size:2em}h2{font-size:1.35em}h3{font-size:1em}h2,h3{break-after:avoid}",
	".size,.number,.count{white-space:nowrap}",
	".note{display:block;font-style:italic}",
	".defs{position:absolute}.continued{display:none}",

	".summary h2{margin:1em 0 .3em}.summary h3{margin-top:.5em}",
	"table{width:100%;border-collapse:collapse;overflow-wrap:break-word}tr{break-inside:avoid}",
	"th,td{padding:.25em .5em .25em 0;text-align:left;vertical-align:top;",
	"border-bottom:1px solid #999}",
	"td b,td .note{overflow-wrap:anywhere}",
	"th{border-color:#000}th.number,td.number{text-align:right}",
	".total td{font-weight:bold;border-top:2px solid #000;border-bottom:0}",
	".unpriced .price{display:none}",
	".unplaced,.warning{margin-top:1em;padding:.6em;border:4px solid #b00020}",
	".summary .unplaced h2{margin:0;color:#b00020;text-transform:uppercase}",
	"ul.offcuts{display:grid;grid-template-columns:repeat(auto-fill,minmax(19em,1fr))}",
	".guide{margin-top:1em;font-size:.85em;break-inside:avoid}",

	".sheet header{display:grid;grid-template-columns:1fr auto;column-gap:1em}",
	".times{grid-area:1/2/3;align-self:start;padding:.15em .5em;border:2px solid #000;",
	"font-size:1.35em;font-weight:bold}",
	"figure svg{display:block;width:100%}",
	".floor{fill:#d9d9d9}",
	".lists li{display:grid;column-gap:.4em;padding:.05em 0;line-height:1.15;",
	"border-bottom:1px solid #bbb;break-inside:avoid}",
	".lists .head{font-weight:bold;white-space:nowrap;border-color:#000;break-after:avoid}",
	".parts li{grid-template-columns:2.4em minmax(0,1fr) auto 2.2em 4.8em}",
	".parts .note{grid-column:2/-1}",
	".steps{margin-top:.6em}",
	".steps li{grid-template-columns:2.2em 3em minmax(0,1fr) minmax(4.3em,auto) 3.8em 6em}",
	".parts .count,.fence{text-align:right}",
	".ticks{display:flex;flex-wrap:wrap;gap:.2em}",
	".ticks input{width:1em;height:1em;font:inherit}",

	".stickers ul{display:grid;grid-template-columns:repeat(auto-fill,minmax(58mm,1fr))}",
	".stickers ul{gap:2mm;margin:2mm 1mm}",
	".label{padding:2mm;border:1px dashed #000;font-size:.85em;break-inside:avoid}",
	".label .key{float:right;margin-left:.4em;padding:0 .3em;",
	"border:1px solid #000;font-size:1.2em}",
	".label h3{font-size:1.2em}.measure{font-size:1.4em}.measure .size{white-space:normal}",

	"@media screen{",
	"html{font-size:15px}body{max-width:80em;margin:auto;padding:1em}",
	"section+section{margin-top:2em;padding-top:1em;border-top:2px solid #000}",
	"figure{margin:.5em 0;overflow-x:auto}figure svg{max-height:90vh}",
	".lists{columns:30em;column-gap:2em;font-size:.9em}",
	"}",
	"@media screen and (max-width:40em){",
	"html{font-size:13px}body{padding:.7em}.sheet h2,.times{font-size:1.15em}",
	"tr{display:flex;flex-wrap:wrap;column-gap:.5em;padding:.3em 0;border-top:1px solid #999}",
	"tr th,tr td,tr.total td{padding:0;border:0}.unplaced thead{display:none}",
	".stock tr>*{flex:1}.stock tr>:not(.number,.price){flex-basis:100%}",
	"}",

	"@media print{",
	"section+section{break-before:page}",
	".copies>*,.fixed>*{fill:#fff}svg .offcut{fill:#eee}",
	".sheet{font-size:7.5pt}.dense{font-size:6pt}.sheet header{font-size:10pt}",
	".lists{columns:29.8em;column-gap:1.9em}",
	".ticks input{appearance:none;border:1px solid #000}.ticks :checked{border-width:.5em}",
	"figure{position:relative}figure svg{position:absolute;height:100%}",
	".below,.beside{display:grid;min-height:var(--page)}",
	".below{grid-template-rows:auto minmax(40mm,1fr) auto;gap:1mm}",
	".beside{grid-template:auto 1fr/minmax(0,1fr) 30.2em;gap:1mm 5mm}",
	".beside.two{grid-template-columns:minmax(0,1fr) 62.3em}.beside header{grid-column:1/-1}",
	".after figure{height:calc(var(--page) - 20mm)}",
	".continued{display:block;margin-bottom:2mm;font-size:12pt;break-before:page}",
	"}",
};

pk_pixels pk_page_size(bool letter, bool portrait)
{
	double shorter = (letter ? 215.9 : 210) - 2 * PAGE_MARGIN;
	double longer = (letter ? 279.4 : 297) - 2 * PAGE_MARGIN;

	return portrait ? (pk_pixels){shorter, longer} : (pk_pixels){longer, shorter};
}

void pk_put_style_sheet(pk_output *out, const pk_report *report)
{
	/* A little less than the page, lest rounding push a line onto the next. */
	pk_put_format(out, "<style>\n@page{size:%s %s;margin:%dmm}\n:root{--page:%dmm}\n",
	              report->letter ? "letter" : "A4", report->portrait ? "portrait" : "landscape",
	              PAGE_MARGIN, (int)report->page.y - 1);
	for (size_t i = 0; i < PK_COUNT(css_lines); i++) {
		pk_put(out, css_lines[i]);
		pk_put_char(out, '\n');
	}
	pk_put(out, "</style>\n");
}
