#!/usr/bin/env bats
# pk-import: what it says of the columns and rows of a table, its notes, and files of stock.
load helpers
load import

HEAD='Name,Length,Width,Qty\n'

@test "every column that is not read is named in one notice, with how the others were taken" {
	reads 'Room,Name,L,W,Edge,\nHall,a,1,2,ABS,7' 'a 1 2'
	says "stdin:1: not read: 'Room', 'Edge', column 6; read: 'Name' as name, 'L' as x, 'W' as y"
	quietly 'Room,Name,L,W\nHall,a,1,2' 'a 1 2' --columns skip=Room
	reads '1,2,3' 'p1 1 2' --columns w,h
	says 'not read: all after column 2'
	reads "L,W$(seq 200 | sed 's/^/,A heading of some length: /' | tr -d '\n')\n1,2" 'p1 1 2'
	same "$(grep -o "'A heading of some length: [0-9]*'" err | wc -l | tr -d ' ')" 200
}

# follows TEXT CONDITION EXPECTED: the flag that a hint gives under the condition has this result.
follows() {
	local pairs
	pairs=$(printf '%b\n' "$1" | pk-import 2>&1 | sed -n "s/.*$2[^;]*give --columns \([^ ;]*\).*/\1/p") || true
	reads "$1" "$3" --columns "$pairs"
}

@test "an unread column that may matter gets a hint, and following it gives the right parts" {
	local table='Name,Aa,L,W,Bb,Cc,Dd,Ee,Ff\na,Elm,100,50,ja,104,54,6,3\nb,Elm,200,80,nein,204,84,6,2'
	follows "$table" 'if it is the material' 'name Elm; a 100 50; b 200 80'
	follows "$table" 'if it is the grain' 'a 100 50 rotate=no; b 200 80 rotate=yes'
	follows "$table" 'if it allows turning' 'a 100 50 rotate=yes; b 200 80 rotate=no'
	follows "$table" 'are the sizes to cut' 'a 104 54; b 204 84'
	follows "$table" "'Ee' holds.*if it is the thickness" 'name 6; a 100 50; b 200 80'
	follows "$table" "'Ff' holds.*if it is the quantity" 'a 100 50 count=3; b 200 80 count=2'
	follows 'Material,Aa,L,W\nMFC,red,1,2\nMFC,red,3,4\nMFC,tan,5,6' 'materials apart' \
		'name "MFC red"; p1 1 2; p2 3 4; name "MFC tan"; p1 5 6'
	reads "$table" 'name Elm; a 100 50; b 200 80' --columns material=2
	says 'add grain=5 to --columns'
}

@test "no hint makes a count of an area, or pairs a raw side with a finished one" {
	reads 'L,W,Aa\n10,20,200\n3,4,12' 'p1 10 20; p2 3 4'
	run ! grep count= err
	follows 'L,W,L,W\n100,50,104,54' 'for the second' 'p1 104 54'
	refuses 'Raw length,Aa,Length,Width\n104,54,100,50' "if 'Raw length' goes with 'Aa'"
	follows 'Raw length,Aa,Length,Width\n104,54,100,50' "goes with 'Aa'" 'p1 104 54'
	refuses 'a,72O,560\nb,1,2' 'has no width and height'
	refuses 'Aa1,Bb2\n600,400' 'the header is not understood'
	says '--columns'
}

@test "headings are known by their plurals and their starts, and a material by its name" {
	reads 'Lengths,Widths,Grains,Mater.,Thickn.,Quan\n5,4,1,Elm,3,2' 'name "Elm 3"; p1 5 4 count=2 rotate=no'
	says "'Grains' as grain, 'Mater.' as material"
	reads 'Largo,Ancho,Tipo de material,Nombre del material\n5,4,Tablero,Olmo' 'name Olmo; p1 5 4'
}

@test "the default export of OpenCutList is known by its shape, in any language" {
	local rest='m²;Board;Elm;;;;;;;;;;;;;Layer0' header
	local rows="A;Side;2;~ 104 mm;54,5 mm;18 mm;100 mm;50 mm;18 mm;0,01 $rest\nB;Top;1;9 mm;8 mm;6 mm;7 mm;6 mm;6 mm;0 $rest"
	header=$(echo α{a..y} | tr ' ' ';')
	reads "$header\n$rows" 'name "Elm 18mm"; unit mm; Side 104 54.5 count=2; name "Elm 6mm"; unit mm; Top 9 8'
	says "'αd' as x, 'αe' as y, 'αf' as thickness, 'αl' as material"
	reads "${header/αd;αe/Raw width;Raw length}\n${rows%%\\n*}" 'unit mm; A 54.5 104'
}

@test "of three sides in any order the least is the thickness" {
	reads 'Length,Width,Height\n18,700,500\n600,18,400\n300,200,18' 'name 18; p1 500 700; p2 600 400; p3 300 200'
	says 'stdin:2: the least of three sides'
	reads 'LenX,LenY,LenZ\n6 mm,1 m,20 cm' 'name 6mm; unit mm; p1 200 1000'
	reads 'Size\n600x18x400' 'name 18; p1 600 400'
	reads 'Length;Width;Height\n1.200;600,5;18' 'name 18; p1 1200 600.5'
	reads 'Length,Width,Thickness\n900,18,38' 'name 38; p1 900 18'
	says 'name it depth'
	reads 'Length,Width,Thickness\n900,18,38' 'name 18; p1 900 38' --columns depth=3
	reads 'Length,Width,Height\n600,19.0000001,300\n500,200,18.9999999' 'name 19; p1 600 300; p2 500 200'
	reads 'X,Y,Z,Length,Width\n20,30,700,600,300' 'p1 600 300'
	reads 'Length,Width,Height,Thickness\n600,19,300,19' 'name 19; p1 600 19'
	says "'Height' holds '300'"
}

@test "grain may be a phrase" {
	local phrase
	for phrase in 'Along the length' 'runs lengthwise (upright)' 'with the grain' 'along the grain' 'perpendicular to width' X 'must match' 'it matters' 'not free' 'do not rotate'; do
		quietly "L,W,Grain\n5,2,$phrase" 'p1 5 2 rotate=no'
	done
	for phrase in 'no grain' 'does not matter' 'can rotate' 'no preference' 'ignore grain' 'none (MDF)'; do
		quietly "L,W,Grain\n5,2,$phrase" 'p1 5 2 rotate=yes'
	done
	for phrase in 'along the width' '"yes, across"'; do
		reads "L,W,Grain\n5,2,$phrase" 'p1 2 5 rotate=no'
	done
	refuses 'L,W,Grain\n5,2,length or width' 'does not say'
	refuses 'L,W,Grain\n5,2,not along the length' 'does not say'
	refuses 'L,W,Grain\n5,2,along Y' 'does not say'
	refuses 'L,W,Grain\n5,2,X\n5,2,Y' 'stdin:3: the grain is given as both X and Y'
}

@test "a table with tabs is as strict as one with commas" {
	local head='Name\tLength\tWidth\tQty\nPane\t1\t2\t3\n'
	refuses "${head}Top\tsome 900\t300\t1" "'some 900' is not a size"
	refuses "${head}Top\t\t300\t1" 'a side is missing'
	refuses "${head}Top 2\t\t300\t1" 'a side is missing'
	refuses 'Pane\t1\t2\t3\nTop\t\t300\t1' 'same columns'
}

@test "hardware is left out, with a notice" {
	reads "$HEAD"'a,1,2,1\nFoot,n/a,N/A,4\nScrew,30,n/a,8\nGlue,—,—,1\nPins,various,various,1' 'a 1 2'
	same "$(grep -c 'it has no sizes' err)" 4
	reads 'Type,Name,L,W\nInput Panel,a,1,2\nInput Edging,tape,500,' 'a 1 2'
	says "'tape' is left out"
	reads "$HEAD"'a,1,2,1\n\nItem,Qty,Price\nHinge,4,2.5\n\n'"$HEAD"'b,3,4,1' 'a 1 2; b 3 4'
	says 'stdin:4: the table from here to line 5 is left out'
	reads 'a,1,2,1\nFoot,n/a,n/a,4' 'a 1 2'
	refuses "$HEAD"'a,#REF!,#REF!,1' 'is not a size'
}

@test "a table that repeats the parts is left out, and one that may is pointed out" {
	local summary="$HEAD"'a,5,4,2\nb,3,2,1\n' detail='Id,Width,Length\n'
	reads "$summary${detail}1,4,5\n2,5,4\n${detail}3,2,3" 'a 5 4 count=2; b 3 2'
	says 'stdin:4: this table is left out: it repeats'
	reads "$summary${detail}1,4,5" 'a 5 4 count=2; b 3 2; 1 5 4'
	says 'stdin:4: this table is read too'
	reads "$summary$summary" 'a 5 4 count=4; b 3 2 count=2'
	says 'if it repeats'
	quietly 'Material,L,W\nElm,5,4\nL,W,Material\n5,4,Ash' 'name Elm; p1 5 4; name Ash; p1 5 4'
}

@test "rows of stock are known in other languages, and unknown types are named" {
	quietly 'tipo,ancho,alto\ntablero,9,9\npieza,1,2' 'sheet s1 9 9; p1 1 2'
	reads 'Aa,L,W\nPlatte,9,9\nTeil,1,2' 'sheet s1 9 9; p1 1 2'
	reads 'Type,L,W\nskiva,9,9\npart,1,2' 'p1 9 9; p2 1 2'
	says "'Type' holds 'skiva', 'part'; rows of stock need"
	for types in 'panel piece' 'raw finished'; do
		reads "Kind,L,W\n${types% *},9,9\n${types#* },1,2" 'p1 9 9; p2 1 2'
		says 'rows of stock need'
	done
	quietly 'Type,L,W\npart,9,9\npart,1,2' 'p1 9 9; p2 1 2'
	reads "$HEAD"'Plywood sheet,9,9,1\na,1,2,1' '"Plywood sheet" 9 9; a 1 2'
	says 'stdin:2: this row is read as a part; if it is stock'
	reads "$HEAD"'a,1,2,1\nSheets used\nL,W\n9,9' 'a 1 2; p2 9 9'
	says 'stdin:3: if the rows under this title are stock'
}

@test "a list of stock alone points to --stock" {
	refuses 'ID,WIDTH,HEIGHT,COST\n0,9,9,5' 'goes after --stock'
	quietly 'ID,WIDTH,HEIGHT,COST\n0,9,9,5' '0 9 9' --columns skip=4
	for text in 'L,W,Qty,Price\n9,9,1,5' 'Sheet length,Sheet width\n9,9' 'Name,L,W,In stock\na,9,9,5' 'Type,L,W\nstock,9,9' \
		'Board,L,W\nElm,9,9'; do
		printf '%b\n' "$text" | pk-import >out 2>err
		says '--stock'
	done
	printf 'ID,WIDTH,HEIGHT\n0,9,9\n' >a_bins.csv
	holds "$(pk-import a_bins.csv 2>&1)" '--stock'
}

@test "a comment is a header only if it names the columns and no more" {
	for comment in '# Doors (width height count)' '# width and height' '# length x width' '// cut these'; do
		quietly "$comment\n250 950 2" 'p1 250 950 count=2'
	done
	quietly '% width height count\n250 950 2' 'p1 250 950 count=2'
	refuses '% width height\n250 950 2' 'more cells'
	quietly '# Doors (count width height)\n2 250 950' 'p1 250 950 count=2'
	quietly '# Columns: name count w h\nside 2 250 950' 'side 250 950 count=2'
	reads '# count width height room\n2 6 4 hall' 'hall 6 4 count=2'
	reads '# count width height\n# v2\n2 6 4' 'p1 6 4 count=2'
	refuses '# the count and then width and height\n7 6 4' 'may be the count'
	quietly '# name, then width, height and count\nSide,250,950,2' 'Side 250 950 count=2'
}

@test "a code page is told from the header, or named" {
	local sample
	for sample in 'CP1251 Длина;Ширина;Бок' 'CP1250 Długość;Szerokość;Półka' 'GBK 长度;宽度;侧板' 'CP1252 Länge;Breite;Tür'; do
		printf '%s;Name\n1;2;%s\n' "$(cut -d ' ' -f 2 <<<"${sample%;*}")" "${sample##*;}" | iconv -f UTF-8 -t "${sample% *}" >in
		holds "$(pk-import in 2>err)" "rect ${sample##*;} 1 2"
		says 'see --encoding'
	done
	reads '1 2 \xc1\xee\xea' 'Бок 1 2'
	quietly '1 2 \xf1\xdc\xf6\xe9' 'ράφι 1 2' --encoding ISO-8859-7
	quietly '1 2 ράφι' 'ράφι 1 2' --encoding ISO-8859-7
	refuses '1 2 \xff' 'stdin:1: this line is not GBK' --encoding GBK
	refuses '1 2' "'nonesuch' is not known" --encoding nonesuch
}

@test "--notes keeps the columns that are not read" {
	reads 'Name,L,W,Edge,Notes,Id\na,1,2,L1,"sand, oil",7\nb,3,4,,,' \
		'a 1 2; note a "Edge: L1"; note a "sand, oil"; b 3 4' --notes --columns skip=Id
	says "kept as notes: 'Edge', 'Notes'"
	reads 'Name,L,W,Edge\na,1,2,L1\na,1,2,L1\na,1,2,W1' \
		'a 1 2 count=2; note a "Edge: L1"; a-2 1 2; note a-2 "Edge: W1"' --notes
	quietly 'a,1,2,oak' 'a 1 2; note a oak' --notes --columns name,w,h,note
	quietly 'side 60x40 sand it' 'side 60 40; note side "sand it"' --notes
}

PARTS='Name,Material,T,L (mm),W\na,Oak,18,1,2\nb,MDF,6,3,4'

@test "--stock gives each material its own sheets, counts and prices" {
	printf 'Material;Thickness;Length (cm);Width;In stock;Price per sheet\noak;1,8;244;122;5;80,50 €\nMDF;;280;207;;30\nElm;1;1;1;1;1\n' >stock.csv
	reads "$PARTS" 'name "Oak 18mm"; unit mm; sheet s1 2440 1220 count=5 cost=80.5; a 1 2; name "MDF 6mm"; unit mm; sheet s1 2800 2070 cost=30; b 3 4' --stock stock.csv
	says "no part needs the stock of 'Elm 1cm'"
	refuses "$PARTS\nc,Oak,12,1,1" "stdin:4: stock.csv has no stock for the material 'Oak 12mm'" --stock stock.csv
	reads '3mm 4mm' 'unit mm; sheet s1 2440 1220 count=5 cost=80.5; sheet s2 2800 2070 cost=30; sheet s3 10 10 count=1 cost=1; p1 3 4' --stock stock.csv
	says 'no part has a material, so stock of any is used'
}

@test "a file of stock may be a bare list, and may name its materials as it names its rows" {
	printf 'Oak 4x8ft\nMDF 90 x 60 cm (3)\n' >stock
	reads "$PARTS" 'name "Oak 18mm"; unit mm; sheet Oak 1219.2 2438.4; a 1 2; name "MDF 6mm"; unit mm; sheet MDF 900 600 count=3; b 3 4' --stock stock
	echo '9mm 8mm 5' >stock
	reads "$PARTS" 'name "Oak 18mm"; unit mm; sheet s1 9 8 count=5; a 1 2; name "MDF 6mm"; unit mm; sheet s1 9 8 count=5; b 3 4' --stock stock
	says 'stock:1: this stock lacks a material or a thickness, so 2 records each have all of it'
	reads '1 2' 'unit mm; sheet s1 9 8 count=5; p1 1 2' --stock stock
	says 'the parts take the unit of the stock'
	reads 'Type,L (mm),W\nstock,7,7\npart,1,2' 'unit mm; sheet s1 9 8 count=5; p1 1 2' --stock stock
	says "the file's own stock is left out"
}

@test "stock may give its material and thickness as the record is named" {
	for heading in Material Name; do
		printf '%s,L,W\nOak 18mm,9,8\nmdf 6 mm,7,6\nOak 12mm,5,4\n' "$heading" >stock
		pk-import --stock stock < <(printf '%b\n' "$PARTS") >out 2>err
		same "$(awk '/^sheet/ { print $3, $4 }' out)" "$(lines_of '9 8' '7 6')"
	done
}

@test "a price is that of one sheet" {
	for price in '80,-' 'EUR 80 each' '80/sheet'; do
		quietly "Type;L;W;Price\nstock;9;9;$price\npart;1;2;" 'sheet s1 9 9 cost=80; p1 1 2'
	done
	for price in -80 '(80)' '12/m2' '12 €/m²' '3 per sq ft' 70-80; do
		refuses "Type;L;W;Price\nstock;9;9;$price\npart;1;2;" 'is not the price of one sheet'
	done
}

@test "a file of stock has its own messages and its own flag for columns" {
	printf 'L,W,Aa,Price per m2\n90,80,3,5\n' >stock
	reads '1 2' 'sheet s1 90 80; p1 1 2' --stock stock
	says "stock:1: not read: 'Aa', 'Price per m2'"
	says 'give --stock-columns count=3'
	reads '1 2' 'sheet s1 90 80 count=3; p1 1 2' --stock stock --stock-columns count=3
	reads '1 2' 'box 90 80; p1 1 2' --stock stock --goal box
	refuses '1 2' 'does not go with' --stock stock --sheet 9x9
	refuses '1 2' 'missing: No such file' --stock missing
	refuses 'rect a 1 2' 'this is pk already' --stock stock
	echo '96x48in' >stock
	refuses '1 2' 'the parts have no unit' --stock stock
	refuses '1 2' 'holds no stock' --stock /dev/null
}

@test "random tables come out right, or a message names what is in doubt" {
	unit import-columns
}
