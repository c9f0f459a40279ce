#!/usr/bin/env bats
load helpers
load import

HEAD='Name,Length,Width,Qty\n'

@test "the example gives a record for each material, with the flags applied" {
	pk-import "$ROOT/examples/parts.csv" --sheet 2440x1220 --gap 3 -r | pk-check --partial >out
	same "$(grep '^name' out)" "$(lines_of 'name "Birch ply 18mm"' 'name "MDF 6mm"')"
	same "$(grep -c -x -e 'sheet s 2440 1220' -e 'gap 3' -e 'rotate yes' -e 'unit mm' out)" 8
	holds "$(cat out)" 'rect Door 1896 596.5 count=2 rotate=no'
	same "$(pk-stat out | cut -f 2)" "$(lines_of items 24 4)"
}

@test "a record is named after its file, and each file is read on its own" {
	echo '3 4' >one.txt
	printf 'w,h\n5,6\n' >two.csv
	same "$(pk-import one.txt two.csv | grep -e ^name -e ^rect)" \
		"$(lines_of 'name one' 'rect p1 3 4' 'name two' 'rect p1 5 6')"
}

@test "headings: any order, case, language and synonym" {
	quietly 'QTY,width,LABEL,Length\n2,560,Side,720' 'Side 720 560 count=2'
	quietly 'w,h,copies\n1,2,3' 'p1 1 2 count=3'
	reads 'Part #,Description,# of parts,Len.,Wid.\n7,Side,2,720,560' 'Side 720 560 count=2'
	quietly 'part_name,partWidth,part_height,NumPieces\nSide,1,2,3' 'Side 1 2 count=3'
	quietly 'Bezeichnung;Länge;Breite;Stück\nTür;1;2;3' 'Tür 1 2 count=3'
	quietly 'Nombre;Largo;Ancho;Cantidad\nLado;1;2;3' 'Lado 1 2 count=3'
	quietly 'Деталь;Длина;Ширина;Кол-во\nБок;1;2;3' 'Бок 1 2 count=3'
	reads 'name,x,y,w,h\nhero,7,8,10,20' 'hero 10 20'
	quietly ',Length,Width\nSide,1,2' 'Side 1 2'
	quietly 'Parts,Length,Width\nSide,1,2' 'Side 1 2'
}

@test "headings of CutList Optimizer, OpenCutList and PackingSolver" {
	reads 'Length,Width,Qty,Label,Enabled\n60.00,40.00,2,a,true\n1,1,1,old,false' 'a 60 40 count=2'
	says "stdin:3: 'old' is left out: it is disabled"
	reads 'No.;Designation;Quantity;Length;Width;Length - raw;Width - raw;Material type;Material name;Edge Length 1\nA;a;2;~ 10 mm;5 mm;12 mm;7,5 mm;Sheet Good;Ash;tape' \
		'name Ash; unit mm; a 12 7.5 count=2'
	reads 'ID,WIDTH,HEIGHT,PROFIT,COPIES,ORIENTED\n0,1,2,9,3,1\n1,4,5,9,1,0' \
		'0 1 2 count=3 rotate=no; 1 4 5 rotate=yes'
}

@test "a heading that is only guessed, or a column that may matter, gets a message" {
	reads 'Door length,Door width,Qty needed\n1,2,3' 'p1 1 2 count=3'
	says "'Qty needed' as quantity"
	reads 'Length,Width,Foo\n1,2,3' 'p1 1 2'
	says 'give --columns count=3'
	reads 'Type,Length,Width\nPly,1,2\nMDF,3,4' 'p1 1 2; p2 3 4'
	says 'give --columns material=1'
	reads 'Name,Length,Width,Board\na,1,2,MDF\nb,3,4,Ply' 'a 1 2; b 3 4'
	says 'give --columns material=4'
}

@test "a column headed No. numbers the rows or counts the copies" {
	quietly 'No.,Length,Width\n1,10,20\n2,30,40' '1 10 20; 2 30 40'
	quietly 'N°;Longueur;Largeur\n1;10;20\n2;30;40' '1 10 20; 2 30 40'
	quietly 'No.,Length,Width,Qty\n5,10,20,2' '5 10 20 count=2'
	reads 'Length,Width,No.\n10,20,4\n30,40,2' 'p1 10 20 count=4; p2 30 40 count=2'
	refuses 'No.,Length,Width\n4,10,20\n2,30,40' '--columns count=1'
	refuses 'Length,Width,No.\n10,20,1\n30,40,2' '--columns count=3'
}

@test "two columns with the same claim are refused" {
	refuses 'Length,Width,Length\n1,2,3' 'for the second, give --columns length=3,width=2'
	quietly 'Length,Width,Length\n1,2,3' 'p1 3 2' --columns skip=1
	refuses 'Length,Width,Qty,Total qty\n1,2,3,6' 'both give the quantity'
	refuses 'Name,Size,Length\nStud,2x4,96' 'both give the same side'
}

@test "--columns lists the columns in order, or names some" {
	quietly 'Foo,Bar (cm),Baz,Qux\n2,3,4,5' 'unit cm; p1 3 5 count=2' --columns count,width,-,height
	quietly '2 60 40 long side' '"long side" 60 40 count=2' --columns qty,w,h,name
	quietly '60x40x2' 'p1 60 40 count=2' --columns width,height,count
	quietly 'Foo,Bar,Baz\n2,3,4' 'p1 4 3 count=2' --columns width=baz,height=2,count=Foo
	quietly 'Material,L,W\nOak,1,2\nAsh,3,4' 'p1 1 2; p2 3 4' --columns skip=Material
	refuses '1 2' "'girth' is not one of" --columns width,girth
	refuses '1 2' 'needs two sides' --columns name,width
	refuses '1 2 3' 'entries 1 and 3' --columns width,height,width
	refuses 'L,W\n1,2' 'headings that --columns names' --columns count=Many
	refuses 'Foo,Bar\n1,2' '--columns'
}

@test "separators: comma, semicolon, tab, bar, sep= and blanks" {
	for separator in ',' ';' '\t' '|' ', ' ' ' '    '; do
		quietly "Name${separator}Length${separator}Width\nLong side${separator}720${separator}560" \
			'"Long side" 720 560'
	done
	quietly 'sep=:\nName:Length:Width\na,b:1:2' 'a,b 1 2'
	quietly '| Name | W | H |\n|---|---|---|\n| a | 1 | 2 |' 'a 1 2'
	quietly 'Name     Length   Width\nSide 1   29 1/2   11' '"Side 1" 29.5 11'
	quietly 'Name\tLength\tWidth\nSide\t\t720\t560' 'Side 720 560'
	quietly '# count width height\n2 6 4' 'p1 6 4 count=2'
}

@test "encodings and line ends" {
	printf 'Name,Length,Width\nCôté,1,2\n' >plain
	pk-import <plain >expected
	grep -q 'rect Côté 1 2' expected
	{ printf '\xef\xbb\xbf' && cat plain; } | pk-import | cmp - expected
	printf 'Name,Length,Width\nC\xf4t\xe9,1,2\n' | pk-import -q | cmp - expected
	{ printf '\xff\xfe' && iconv -f UTF-8 -t UTF-16LE plain; } | pk-import | cmp - expected
	{ printf '\xfe\xff' && iconv -f UTF-8 -t UTF-16BE plain; } | pk-import | cmp - expected
	sed $'s/$/\r/' plain | pk-import | cmp - expected
	tr '\n' '\r' <plain | pk-import | cmp - expected
	quietly '60\xc2\xa040\xc2\xa02' 'p1 60 40 count=2'
	quietly 'Ｗ,Ｈ（ｍｍ）\n６０,４０' 'unit mm; p1 60 40'
}

@test "quoted cells" {
	quietly "$HEAD"'"Rail, ""top""", "10" ,20,1' '"Rail, \"top\"" 10 20'
	quietly "$HEAD"'"two\nlines",1,2,1\n"A" side,3,4,1\n="007",5,6,1' \
		'"two\nlines" 1 2; "\"A\" side" 3 4; 007 5 6'
	quietly 'Name,"Length\n(mm)",Width\na,1,2' 'unit mm; a 1 2'
	refuses "$HEAD"'"Side,720,560,2\nTop 12",300,200,1' 'stdin:2: a cell opens with a quote'
}

@test "titles, a second row of headings, units, empty rows and a repeated header" {
	quietly 'Kitchen,,\n,,\nName,Length,Width\n\na,1,2\n,,\nName,Width,Length\nb,3,4' 'a 1 2; b 4 3'
	quietly 'Name,Qty,Size,\n,,L,W\na,2,60,40' 'a 60 40 count=2'
	quietly "$HEAD"',cm,cm,pcs\na,1,2,3' 'unit cm; a 1 2 count=3'
	quietly 'Kitchen, all sizes in mm\n'"$HEAD"'a,1,2,1' 'unit mm; a 1 2'
	quietly 'Bookcase in 18 mm ply\n'"$HEAD"'a,1,2,1' 'a 1 2'
	reads 'Width,600,Height,400\n'"$HEAD"'a,1,2,1' 'a 1 2'
	says 'stdin:1: '"'Width,600,Height,400'"' is left out'
}

@test "each row that is left out gets a message" {
	reads "$HEAD"'a,1,2,1\nb,?,?,0\nHinges,,,4\n# c,1,2,1\n,0,0,\nAll sizes in mm\nTotal,9,9,5\n,,,5' 'a 1 2'
	same "$(cut -d : -f 3 err | paste -s -d ' ' -)" '3 4 5 6 7 8 9'
	says "'b' is left out: the quantity is 0"
	says "'Total' is left out: a row of totals"
	quietly "$HEAD"'Total station,1,2,1' '"Total station" 1 2'
	reads "$HEAD"'a,1,2,1\nb,3,4,1\n,4,6,2' 'a 1 2; b 3 4'
	says 'stdin:4: left out: its sizes are the totals'
	reads "$HEAD"'a,1,2,' 'a 1 2'
	says 'blank it is taken to be 1'
}

@test "past a hundred such messages the rest are counted" {
	{ printf '%b' "$HEAD"'a,1,2,1\n' && seq 150 | sed 's/$/,1,2,0/'; } >in
	pk-import in >out 2>err
	says '50 more rows'
	same "$(pk-import -v in 2>&1 | grep -c 'the quantity is 0')" 150
}

@test "a row that is mistyped is refused" {
	refuses "$HEAD"'a,720,,2' 'stdin:2: a side is missing'
	refuses "$HEAD"'a,72O,560,2' "'72O' is not a size"
	refuses "$HEAD"'a,-720,560,2' "'-720' is not a size"
	refuses "$HEAD"'a,0,560,2' 'is not above 0'
	refuses "$HEAD"'a,1,2,two' "'two' is not a quantity"
	refuses "$HEAD"'a,1,2,2.5' 'not a whole number'
	refuses "$HEAD"'a,1,2,1\nb;720;560;2' 'not separated like the others'
	refuses 'Length,Width\n1,2\n#DIV/0!,3' "'#DIV/0!' is not a size"
	refuses 'Length,Width\n1,2\n#####,3' 'is not a size'
	refuses "$HEAD"'a,412,5,300,2' 'decimal comma'
	refuses 'Name,Length,Width,Qty,Notes\na,412,5,300,2,\nb,1,2,1,' 'decimal comma'
	refuses 'name width height\na 1 2\nb 720 560 2' 'more cells'
	refuses 'name width height count\na 1 2 3\n720 560 2' 'too few cells'
}

@test "decimal commas and thousands separators" {
	quietly 'L;W\n412,5;1.234,5\n1 200,5;1'"'"'200\n7.2E+02;.5' \
		'p1 412.5 1234.5; p2 1200.5 1200; p3 720 0.5'
	quietly 'L,W\n"1,234.5","12,5"\n1.125,"1,234,567"' 'p1 1234.5 12.5; p2 1.125 1234567' --decimal point
	quietly 'L\tW\n11.125\t24' 'p1 11.125 24'
	quietly 'L;W\n1,250;0,6' 'p1 1.25 0.6'
	quietly 'L (m);W\n1,250;2' 'unit m; p1 1.25 2'
	reads 'L;W\n1.200;600,5' 'p1 1200 600.5'
	reads 'L,W,Qty\n"1,200",600,"1,000"' 'p1 1200 600 count=1000'
	says "'1,000' is read as 1000"
	reads 'L\tW\n1.200\t2.400' 'p1 1.2 2.4'
	says "'1.200' is read as 1.2; see --decimal"
	refuses 'L;W\n1,23,4;600' 'is not a size'
}

@test "1,250 with nothing to settle it is refused" {
	for text in 'L;W\n1,250;600' 'L;W\n1.250;600' 'L\tW\n1.250\t600' '1,250 600' 'L;W\n1,250;2.5\n2,5;1'; do
		refuses "$text" '--decimal point or --decimal comma'
	done
	quietly 'L;W\n1,250;600' 'p1 1.25 600' --decimal comma
	quietly 'L;W\n1,250;600' 'p1 1250 600' --decimal point
}

@test "random cut lists in any locale come back as the parts that they were made from" {
	unit import
}

@test "inches, fractions and feet" {
	quietly 'L,W\n71 1/4",29-1/2"\n3/4 in,11½″\n"8 3/16""",2in.' \
		'unit in; p1 71.25 29.5; p2 0.75 11.5; p3 8.1875 2'
	quietly "L,W\n2' 6\",1ft\n2'-6 1/2\",2 ft 1 in" 'unit in; p1 30 12; p2 30.5 25'
	quietly 'L (ft),W (")\n8,11.125' 'unit in; p1 96 11.125'
	refuses 'L,W\n111/2,3' "'111/2' is not a size"
	refuses 'L,W\n1/0,3' "'1/0' is not a size"
	refuses 'L,W\n2-Jan,3' "'2-Jan' is not a size"
}

@test "units come from cells, rows and headings, and mixed ones convert exactly" {
	reads 'Length (cm),Width [in]\n60.5,1/16\n1.2 m,10mm' 'unit mm; p1 605 1.5875; p2 1200 10'
	says 'all sizes are written in mm'
	quietly 'Length in mm,Width\n1,2' 'unit mm; p1 1 2'
	reads 'L,W,Unit\n1,2,in\n1,2,cm' 'unit mm; p1 25.4 50.8; p2 10 20'
	quietly 'L,W\n24",600' 'unit mm; p1 609.6 600' --unit mm
	quietly 'L (mm),W\n254,127' 'unit in; p1 10 5' --unit in
	reads 'L,W\n24",12"\n6",3' 'unit in; p1 24 12; p2 6 3'
	says 'stdin:3: sizes without a unit'
	refuses 'L,W\n1.2 m,600' '--unit'
	refuses 'L,W\n10 px,6 mm' 'a pixel has no fixed size'
}

@test "past six decimals parts grow and stock shrinks" {
	reads 'Type,L,W\npart,1/3,2.0000000000000000001\nstock,10.9999999,2/3' \
		'sheet s1 10.999999 0.666666; p1 0.333334 2.000001'
	says 'rounded to 6 decimals'
	quietly 'L,W\n1.500000000000000000000,0.000001' 'p1 1.5 0.000001'
}

@test "both sides in one cell" {
	quietly 'Part,Size,Qty\na,600x400,2\nb,60 × 40,x3\nc,6*4,4 pcs' \
		'a 600 400 count=2; b 60 40 count=3; c 6 4 count=4'
	quietly 'Part,H x W\na,60 x 40 cm' 'unit cm; a 40 60'
	reads 'Size (in)\n3/4 x 11 x 30\n20 x 10 x 0.75' 'name 0.75in; unit in; p1 30 11; p2 20 10'
	refuses 'Part,Size\na,6x4\nb,600' 'is not a size such as 600x400'
}

@test "grain and rotation are each read in their own sense" {
	local locked='p1 1 2 rotate=no; p2 1 2 rotate=yes; p3 1 2'
	for heading in Grain Oriented 'Lock rotation' 'Do not rotate' 'Grain (Y/N)' 'Rotation (locked)'; do
		reads "L,W,$heading\n1,2,yes\n1,2,0\n1,2," "$locked"
	done
	for heading in Rotation 'Can rotate?' 'Ignore grain' '"Rotate (1=yes, 0=no)"' 'Rotate yes/no'; do
		reads "L,W,$heading\n1,2,FALSE\n1,2,1\n1,2," "$locked"
	done
	quietly 'L,W,Rotation\n1,2,0\n1,2,90\n1,2,180' 'p1 1 2 rotate=no; p2 1 2 rotate=yes; p3 1 2 rotate=180'
	quietly 'L,W,Rotate,Grain\n1,2,yes,yes' 'p1 1 2 rotate=no'
	reads 'L,W,Grain\n5,2,length\n5,2,width\n5,2,none' 'p1 5 2 rotate=no; p2 2 5 rotate=no; p3 5 2 rotate=yes'
	says 'stdin:3: parts with the grain across them are turned'
	refuses 'L,W,Grain\n1,2,maybe' '--columns skip=3'
}

@test "grain along the short side of a sheet gets one notice" {
	local list='L,W,Grain,Material\n5,2,length,oak\n5,2,yes,ash' notice='short side of the 8x12 sheet'
	printf '%b\n' "$list" >list
	printf 'Length,Width\n20,9\n8,12\n' >stock
	for flags in '--sheet 8x12' '--box 8x12' '--stock stock'; do
		# shellcheck disable=SC2086
		pk-import list $flags >out 2>err
		says "$notice; if it runs along the long side, give the sheet as 12x8"
		same "$(grep -c "$notice" err)" 1
	done
	quietly 'L,W,Grain\n5,2,length' 'sheet s 12 8; p1 5 2 rotate=no' --sheet 12x8
	quietly 'L,W,Grain\n5,2,none' 'sheet s 8 12; p1 5 2 rotate=yes' --sheet 8x12
	quietly 'L,W,Rotate\n5,2,no' 'sheet s 8 12; p1 5 2 rotate=no' --sheet 8x12
	reads 'L,W,Grain\n5,2,vertical' 'sheet s 8 12; p1 5 2 rotate=no' --sheet 8x12
	run ! grep "$notice" err
}

@test "rows of stock become sheets" {
	quietly 'Type,Name,L,W,Qty,Price\nsheet,Big one,100,50,3,£45.90\nsheet,,20,10,,9\npart,a,1,2,1,7' \
		'sheet Big-one 100 50 count=3 cost=45.9; sheet s2 20 10 cost=9; a 1 2'
	for flags in 'yes no' '1 0'; do
		quietly "L,W,Stock\n100,50,${flags% *}\n1,2,${flags#* }" 'sheet s1 100 50; p1 1 2'
	done
	reads 'L,W\n1,2\n\nStock length,Stock width,Qty\n100,50,2' 'sheet s1 100 50 count=2; p1 1 2'
	reads 'Stock\nL,W\n100,50\n\nName,L,W\na,1,2' 'sheet s1 100 50; a 1 2'
	reads "$HEAD"'Sheet,100,50,2\na,1,2,1' 'sheet Sheet 100 50 count=2; a 1 2'
	says 'stdin:2: this row is read as stock'
	reads "$HEAD"'Sheet 1,100,50,1\nSheet 2,1,2,1' '"Sheet 1" 100 50; "Sheet 2" 1 2'
	reads "$HEAD"'Offcut,9,9,1\nOffcut 2,8,8,1\na,1,2,1' 'sheet Offcut 9 9 count=1; sheet Offcut-2 8 8 count=1; a 1 2'
	same "$(cat err)" 'pk-import: stdin:2: rows from here are read as stock'
}

@test "stock without a price, beside stock with one, is free if it is in store" {
	local rows='Type,L,W,Qty,Price\nstock,100,50,,90\npart,1,2,1,\noffcut,9,6,'
	reads "${rows}1," 'sheet s1 100 50 cost=90; sheet s2 9 6 count=1 cost=0; p1 1 2'
	says 'stdin:4: this stock has no price'
	refuses "$rows," 'needs a price'
}

@test "a goal flag says what it does to the file" {
	reads 'Type,L,W\nstock,100,50\npart,1,2' 'strip 9; p1 1 2' -W 9
	says 'the stock is left out'
	holds "$(echo 'a softrectangular 100 0.25 4' | pk-import --box 30x30)" \
		"$(lines_of 'box 30 30' 'rect a 10 10' 'mode a 5 20')"
	reads 'L (cm),W\n1,2' 'unit cm; sheet s 2440 1220; p1 1 2' --sheet 2440x1220
	says 'give --unit mm'
	quietly 'L (in),W\n1,2' 'unit in; sheet s 96 48; p1 1 2' --sheet 96x48
	reads 'L (mm),W\n1,2' 'unit mm; gap 0.125; p1 1 2' --gap 1/8
	says 'for inches write 1/8in'
}

@test "a file's name may begin with a number" {
	quietly '64 64 01 intro.png' '"01 intro.png" 64 64'
	reads '64 64 404 page.png' 'page.png 64 64 count=404'
	says '--columns width,height,name'
	quietly '64 64 404 page.png' '"404 page.png" 64 64' --columns width,height,name
}

@test "each material and thickness is a record, with the stock that suits it" {
	reads 'L (mm),W,T,Material\n1,2,18,Chêne\n3,4,6,Chêne\n5,6,1.8 cm,che\xcc\x82ne' \
		'name "Chêne 18mm"; unit mm; p1 1 2; p2 5 6; name "Chêne 6mm"; unit mm; p1 3 4'
	quietly 'Length,Width,Height\n90,30,2' 'name 2; p1 90 30'
	reads 'Type,Material,L,W\nstock,Oak,9,9\nstock,Elm,8,8\nstock,,7,7\npart,Oak,1,2\npart,Ash,3,4' \
		'name Oak; sheet s1 9 9; sheet s2 7 7; p1 1 2; name Ash; sheet s1 7 7; p1 3 4'
	says 'stdin:3: left out: no part has the material'
	reads 'Material,L,W\nOak,1,2\n,3,4' 'name Oak; p1 1 2; p1 3 4'
	says 'stdin:3: parts with no material'
}

@test "repeated names are merged if the parts are equal, and else made unique" {
	reads "$HEAD"'a,1,2,1\na,3,4,1\na-2,9,9,1\na,1,2,2\na,3,4,4\n,5,6,1\np6,7,8,1' \
		'a 1 2 count=3; a-3 3 4 count=5; a-2 9 9; p6-2 5 6; p6 7 8'
	says "stdin:3: 'a' differs from the one on line 2, and is named 'a-3'"
	reads 'Name,L,W,Grain\na,1,2,yes\na,1,2,no' 'a 1 2 rotate=no; a-2 1 2 rotate=yes'
}

@test "many different parts of one name are numbered in turn" {
	{ printf '%b' "$HEAD" && seq 30000 | sed 's/.*/a,&,1,1/'; } | pk-import -q >out
	same "$(tail -n 2 out | head -n 1)" 'rect a-30000 30000 1'
}

@test "bare lists" {
	quietly '# sprites\n64 32\n16 16 3 coin\n8 4 hero idle.png # the first' \
		'p1 64 32; coin 16 16 count=3; "hero idle.png" 8 4'
	quietly '64 64 in game.png\n8 8 1.png\n8 8 icon 32x32\n8 8 tile 2' \
		'"in game.png" 64 64; 1.png 8 8; "icon 32x32" 8 8; "tile 2" 8 8'
	quietly '10 20 a,2\n12,5 30,5' 'a,2 10 20; p2 12.5 30.5'
	quietly '600,400,2\n300,200,1' 'p1 600 400 count=2; p2 300 200'
	quietly '"Side, left";720;560,5;2' '"Side, left" 720 560.5 count=2'
	quietly '60\t40\t2\tside; left' '"side; left" 60 40 count=2'
	quietly 'hero.png 64 32' 'hero.png 64 32'
	quietly '- Side: 72 x 56 cm (2)' 'unit cm; Side 72 56 count=2'
	quietly '29 1/2" 11" 2' 'unit in; p1 29.5 11 count=2'
	reads 'sheet 100x50\nside 6x4\nTotal 6 4' 'sheet sheet 100 50; side 6 4'
}

@test "a count that is marked may stand anywhere in a bare list" {
	for row in '2x 60 40' '60 40 x2' '2 x 60x40' '60x40 x 2' '2 @ 60x40' '60x40, qty 2' '2 pcs 60 x 40' '2 60x40'; do
		quietly "$row" 'p1 60 40 count=2'
	done
	quietly '60x40 shelf x2' 'shelf 60 40 count=2'
}

@test "a bare list that can be read in two ways is refused" {
	refuses '1 5 4\n2 3 6\n3 3 3' 'may number the rows'
	quietly '1 5 4\n2 3 6\n3 3 3' 'p1 1 5 count=4; p2 2 3 count=6; p3 3 3 count=3' --format list
	quietly '1 5 4\n2 3 6\n3 3 3' '1 5 4; 2 3 6; 3 3 3' --columns id,width,height
	refuses '2 600 400\n4 300 200' 'may be the count'
	refuses '600x400x18' 'a thickness or a count'
	refuses '600 400 x 2' 'either end'
	refuses '7 60 40 2' 'more numbers'
	refuses 'Shelf 2 60x40' 'end the name'
	quietly 'Shelf 2 60x40' '"Shelf 2" 60 40' --columns name,size
	refuses '60,40,2\n60,,2' 'same columns'
	refuses 'Length,600,400\nWidth,300,200' 'across the table'
	refuses '60 40\n30 20\n-3 2' 'stdin:3:'
	refuses '#REF! 3 4\n1 2' 'stdin:1:'
}

@test "the layouts of strip-packing benchmarks" {
	reads '2\n10 8\n4 2\n6 3' 'strip 10; p1 4 2; p2 6 3'
	reads '10 8\n2\n4 2\n6 3' 'strip 10; p1 4 2; p2 6 3'
	quietly 'C1\n10\n2\n4 2\n6 3' 'strip 10; p1 4 2; p2 6 3'
	quietly '2\n10\n0 4 2\n1 6 3' 'strip 10; 0 4 2; 1 6 3'
	quietly '2 10\n1 4 2\n2 6 3' 'strip 10; 1 4 2; 2 6 3'
	reads '2,,\n10,8,\n1,4,2\n2,6,3' 'strip 10; 1 4 2; 2 6 3'
	reads '2\n10 -1\n1 4 2 3 3 0\n2 6 3 0 2 12' 'strip 10; 1 4 2 count=3; 2 6 3 count=2'
	quietly '2\n10 8\n4 2\n6 3' 'box 7 7; p1 4 2; p2 6 3' --box 7x7
}

@test "a benchmark that is cut short or unclear is refused" {
	refuses '3\n10 8\n4 2\n6 3' "given as '3', but 2 rows follow"
	run ! grep height err
	refuses '2\n10 8\n4 2\n6 x' 'stdin:4:'
	refuses '2\n10 8\n4 2 7\n6 3 5' '--columns'
	reads '2\n10 8\n4 2 7\n6 3 5' 'strip 10; p1 4 2; p2 6 3' --columns width,height
	local rows='\n1 2\n3 4\n5 1\n2 2\n3 3' items='p1 1 2; p2 3 4; p3 5 1; p4 2 2; p5 3 3'
	refuses "5 10$rows" '--format list or --format benchmark'
	quietly "5 10$rows" "strip 10; $items" --format benchmark
}

@test "a head that can be read in two ways says which was taken" {
	local rows='\n1 2\n2 1\n3 1' items='p1 1 2; p2 2 1; p3 3 1'
	reads "3 10 3$rows" "box 10 3; $items" --goal box
	says 'stdin:1: the head is taken to give 3 items in 10 x 3, but may give 3 items in 3 x 10'
	quietly "3\n10 3$rows" "box 10 3; $items" --goal box
	reads "3\n4\n3 3$rows" 'strip 3; p1 3 3; p2 1 2; p3 2 1; p4 3 1'
	says 'taken to give 4 items in a width of 3, but may give 3 items in 3 x 3'
	quietly "3\n3$rows" "strip 3; $items"
}

@test "--goal says what a benchmark's container is" {
	local job='2\n10 8\n4 2\n6 3' items='p1 4 2; p2 6 3'
	reads "$job" "strip 10; $items"
	says "stdin:2: the height '8' is not used, since the goal is a strip; --goal box"
	quietly "$job" "strip 10; $items" --goal strip
	quietly "$job" "box 10 8; $items" --goal box
	quietly "$job" "sheet s 10 8; $items" --goal sheet
	quietly 'Outline: 20 10\na 5 3' 'sheet s 20 10; a 5 3' --goal sheet
	refuses '2\n10\n4 2\n6 3' 'gives only a width' --goal box
	refuses '4 2' 'gives none; give it with --sheet' --goal sheet
}

@test "a first line that counts the rows, or differs from them, is a head" {
	local rows='\n12 9 2\n20 7 1\n15 15 3' items='p1 12 9 count=2; p2 20 7; p3 15 15 count=3'
	for head in '60 40 3' '3 60 40' '60 40'; do
		refuses "$head$rows" '--format list or --format benchmark'
		reads "$head$rows" "box 60 40; $items" --goal box
		reads "$head$rows" "strip 60; $items" --format benchmark
	done
	quietly "60 40 3$rows" 'p1 60 40 count=3; p2 12 9 count=2; p3 20 7; p4 15 15 count=3' --format list
	reads "2 3\n90 50\n60 40$rows" "sheet s1 90 50; sheet s2 60 40; $items"
	says 'count the rows of stock'
	for text in "6 4 3$rows" "60 40 6$rows" '60 40 2\n12 9 2\n20 7 1' '60 40\n1 2 a\n3 4 b\n5 6 c'; do
		printf '%b\n' "$text" | pk-import >out 2>err
		says 'stdin:1: this row is read as an item; if it is a head'
	done
}

@test "Berkey and Wang's files have their heights first, and are sheet jobs" {
	local job='1 CLASS\n2 N. OF ITEMS\n1 1 INSTANCE\n10 12 HBIN,WBIN\n5 9 H(I),W(I)\n4 2'
	local record='sheet s 12 10; p1 9 5; p2 2 4'
	quietly "$job" "$record"
	quietly "$job\n\n$job" "name job-1; $record; name job-2; $record"
	reads '1\n2\n1 1\n10 12\n5 9\n4 2' 'strip 12; p1 9 5; p2 2 4' --goal strip
	says "taken for Berkey and Wang's"
	refuses '2\n2\n90 50\n70 40\n5 9 3\n4 2 1' "'5 9 3' is not a row of 2"
	refuses "$job\n\n${job%\\n*}" "stdin:9: the number of items is given as '2', but 1 rows"
}

@test "a benchmark file may hold several jobs, and prose after its rows" {
	quietly 'C1\n1\n10\n4 2\nC2\n2\n12\n4 2\n6 3' 'name C1; strip 10; p1 4 2; name C2; strip 12; p1 4 2; p2 6 3'
	quietly '2\n1\n10 8\n4 2\n1\n12 9\n6 3' 'name job-1; box 10 8; p1 4 2; name job-2; box 12 9; p1 6 3' --goal box
	reads '2\n10\n4 2\n6 3\nBest known: 5\n0 0' 'strip 10; p1 4 2; p2 6 3'
	says "stdin:5: 'Best known: 5' and all after it are left out"
	refuses '2\n10\n4 2\n6 3\n1 1' "given as '2', but 3 rows follow"
}

@test "a benchmark's counts are told from its profits, or else both readings are offered" {
	reads '2\n50\n12 9 108\n20 7 140' 'strip 50; p1 12 9; p2 20 7'
	says 'the profits are not used; --goal box reads them'
	for rows in '12 9 2 35\n20 7 3 400' '12 9 35 2\n20 7 400 3' '12 9 0 2 35\n20 7 0 3 400' '12 9 2\n20 7 3'; do
		reads "2\n50\n$rows" 'strip 50; p1 12 9 count=2; p2 20 7 count=3'
	done
	refuses '2\n50\n12 9 35\n20 7 400' '--columns width,height,count or --columns width,height,profit'
	reads '12 9 108\n20 7 140' 'p1 12 9 count=108; p2 20 7 count=140'
	says 'give --columns width,height,-'
	quietly '12 9 108\n20 7 140' 'p1 12 9; p2 20 7' --columns width,height,-
}

@test "under --goal box, profits are read" {
	reads '2\n50 40\n12 9 108\n20 7 140' 'box 50 40; p1 12 9 profit=108; p2 20 7 profit=140' --goal box
	reads '3\n50 40\n1 12 9 0 2 35\n2 20 7 1 3 40\n3 5 5 1 1 9' \
		'box 50 40; 1 12 9 count=2 profit=35; 2 20 7; 2-2 20 7 count=2 profit=40; 3 5 5' --goal box
	quietly '1\n50 40\n1 12 9 2 2 35' 'box 50 40; 1 12 9 count=2 profit=35' --goal box
	quietly '1\n50 40\n1 12 9 2 2 0' 'box 50 40; 1 12 9 count=2' --goal box
	local table='Name,L,W,Qty,Profit\na,1,2,20000000,£4.50\nb,3,4,1,'
	quietly "$table" 'box 9 9; a 1 2 count=20000000 profit=4.5; b 3 4' --goal box --box 9x9
	reads 'Name,L,W,Profit\na,1,2,4\na,1,2,5' 'box 9 9; a 1 2 profit=4; a-2 1 2 profit=5' --goal box --box 9x9
	reads 'L,W,Profit\n1,2,4' 'box 9 9; p1 1 2' --box 9x9
	says '--goal box reads it'
	refuses 'L,W,Profit\n1,2,-4' "'-4' is not a profit" --goal box --box 9x9
	refuses 'Name,L,W,Qty,Profit\na,1,2,9e8,1\na,1,2,9e8,1' 'limit of 1000000000' --goal box --box 9x9
}

@test "any character may name a glyph, and an empty glyph is left out" {
	reads '8 9 ;\n8 9 "\n8 9 1\n0 9 space\n8 9 -\n8 9 x' 'unit px; ; 8 9; "\"" 8 9; 1 8 9; - 8 9; x 8 9' --unit px
	says "stdin:4: 'space' is left out: it has no area"
	quietly '8\t9\tA\n7\t9\t"' 'A 8 9; "\"" 7 9'
	quietly 'A 8 9\n# 7 9\n, 3 9' 'unit px; A 8 9; "#" 7 9; , 3 9' --unit px
	reads 'A 8 9\n# 7 9' 'A 8 9'
	says "'# 7 9' is left out: a comment"
	reads '8 9 A\n0 0 tab' 'A 8 9'
	refuses '8 9 A\n0 9 shelf' 'is not above 0'
}

@test "what file and identify print of images" {
	reads 'a b.png: PNG image data, 4 x 5, 8-bit/color RGBA\nREADME: ASCII text' 'unit px; "a b.png" 4 5'
	says "'README: ASCII text' is left out"
	quietly 'a.jpg:  JPEG image data, density 72x72, Exif: [TIFF image data, 1x1, width=0], precision 8, 64x48' 'unit px; a.jpg 64 48'
	quietly 'a.bmp: PC bitmap, Windows 3.x format, 4 x 5 x 24, resolution 2835 x 2835 px/m' 'unit px; a.bmp 4 5'
	quietly 'a.tif: TIFF image data, direntries=14, height=5, bps=8, width=4' 'unit px; a.tif 4 5'
	quietly 'a b.png PNG 4x5 4x5+0+0 8-bit sRGB 1024B 0.000u 0:00.000' 'unit px; "a b.png" 4 5'
}

@test "equal shapes of one name are merged" {
	quietly 'a\n##\n#.\n\na\n##\n#.' 'block a 0,0,1,1 0,1,2,1 count=2'
	quietly 'a: 0,0 0,2 1,2 1,1 2,1 2,0\na: 5,5 5,7 6,7 6,6 7,6 7,5' 'poly a 0,0 0,2 1,2 1,1 2,1 2,0 count=2'
	reads 'a\n##\n#.\n\na\n##\n.#' 'block a 0,0,1,1 0,1,2,1; block a-2 1,0,1,1 0,1,2,1'
	says 'differs'
}

@test "Bookshelf floorplans, with soft blocks as modes" {
	local hard='a hardrectilinear 4 (0, 0) (0, 3) (5, 3) (5, 0)'
	quietly "UCSC blocks 1.0\nNumHardRectilinearBlocks : 1\nNumTerminals : 1\n$hard\nVDD terminal" 'a 5 3'
	quietly 'a softrectangular 12 3 3' 'a 6 2'
	echo 'a softrectangular 100 0.25 4' | pk-import | pk-check --partial >out
	holds "$(cat out)" "$(lines_of 'costs product' 'rect a 10 10' 'mode a 5 20' 'mode a 20 5')"
	same "$(awk '/^mode/ && $3 * $4 >= 100 && $3 * $4 < 100.0001' out | wc -l | tr -d ' ')" 8
	refuses "NumHardRectilinearBlocks : 2\n$hard" '2 blocks are declared, but the file holds 1'
	refuses 'a hardrectilinear 4 (0, 0) (0, 3) (5, 3)' '4 corners are declared'
}

@test "numbers in Bookshelf files may have exponents and any number of places" {
	quietly 'a softrectangular 1.2e+07 3 3.0E0' 'a 6000 2000'
	quietly 'a softrectangular 4e16 1 1' 'a 200000000 200000000'
	quietly 'a softrectangular 1200 1.33333333333333 1.33333333333333' 'a 40 30'
	quietly 'NumSoftBlocks : 1\na softrectilinear 25e-2 1 1\nclk terminal' 'a 0.5 0.5'
	refuses 'a softrectangular 1e99 1 1' "'1e99' is too large"
	refuses 'a softrectangular 1,5 1 1' "'1,5' is not a number"
}

@test "Bookshelf placements and netlists hold no parts" {
	for text in 'UCLA pl 1.0\na 15 28' 'a 15 28 : N\nb 0 4 : FS /FIXED' 'NumNets : 1\nNetDegree : 2\na B : 1 2'; do
		refuses "$text" 'positions or wires, not sizes'
	done
}

@test "soft blocks take the shapes that an outline needs, under every goal" {
	lines_of 'alu softrectangular 50 0.5 2' 'rom softrectangular 50 0.5 2' >two.blocks
	for goal in '--box 10x10' '--sheet 10x10' '--aspect 1' '-W 10'; do
		# shellcheck disable=SC2086
		same "$(pk-import two.blocks $goal | pk-pack -n 1000 | result fill)" 100
	done
	echo 'a softrectangular 60 0.5 3' >one.blocks
	same "$(pk-import one.blocks --box 14x7 --margin 1 | pk-pack -n 100 | result placed)" 1
	holds "$(pk-import one.blocks --max 6x99)" 'mode a 6 10'
	holds "$(pk-import one.blocks --box 99x6)" 'mode a 10 6'
	same "$(pk-import one.blocks --box 5x4 | grep -c ^mode)" 8
	same "$(pk-import one.blocks --align 2 | grep -E '^(costs|align)')" 'align 2'
}

@test ".block floorplans" {
	quietly 'Outline: 20 10\nNumBlocks: 2\nNumTerminals: 1\na 5 3\nb\t4 4\nN1 Terminal 0 7' 'box 20 10; a 5 3; b 4 4'
	refuses 'NumBlocks: 2\na 5 3' '2 blocks are declared'
}

@test "lists of corners" {
	local hook='0,0 0,3 1,3 1,1 4,1 4,0'
	quietly 'a#b L\n(0,0)(0,3)(1,3)(1,1)(4,1)(4,0)\nPolygon:\n(5,5)(7,5)(7,9)(5,9)' "poly \"a#b\" $hook; p2 2 4"
	quietly "hook: $hook 0,0" "poly hook $hook"
	quietly '[[0,0],[2,0],[2,1],[0,1]]\nPOLYGON((0 0, 3 0, 3 1, 0 1, 0 0))' 'p1 2 1; p2 3 1'
	quietly '(0,0)\n(0,3)\n(1,3)\n(1,1)\n(4,1)\n(4,0)' "poly p1 $hook"
	refuses 'a\n(0,0)(0,3)(2,4)(2,0)' 'stdin:2:'
	refuses '(0,0)(0,3)(2,3)(2,0)\n(0,0)(1)(2,3)(2,0)' 'stdin:2: a corner needs'
}

@test "drawn shapes have their top row first" {
	quietly '##\n.#\n\nbar:\n ###\n\n###\n# #\n###' \
		'block p1 1,0,1,1 0,1,2,1; bar 3 1; block p3 0,0,3,1 0,1,1,1 2,1,1,1 0,2,3,1'
	reads '#  #' 'block p1 0,0,1,1 3,0,1,1'
	says 'read as one item'
	refuses '##\n#o' 'stdin:2:'
	quietly '#####\n3 4' 'p1 3 4'
}

@test "a pk record passes through" {
	quietly 'rect a 1 2\nat a 0 0' 'a 1 2; at a 0 0'
	quietly 'pk 1\nrect a 1 2\nend' 'strip 5; a 1 2' -W 5
}

@test "what is no list gets a message that says what to do" {
	refuses 'PK\003\004\024\000' 'save it as CSV'
	refuses '[{"w": 1, "h": 2}]' 'JSON is not read'
	refuses '<svg width="1" height="2">' 'XML or HTML is not read'
	refuses 'Dear Sir' 'no sizes are found'
	refuses '' 'holds no parts'
	refuses "$HEAD" 'holds no parts'
	refuses '1 2' "'xlsx' is not among" --format xlsx
}

@test "the limits are named" {
	refuses 'L,W\n1e10,1' 'limit of 1000000000'
	refuses 'L,W,Qty\n1,1,10000001' 'limit of 10000000'
	refuses "$HEAD"'a,1,1,9000000\na,1,1,9000000' 'limit of 10000000'
	refuses "$HEAD$(printf '%01001d' 0)x,1,1,1" 'limit of 1000 bytes'
}

@test "every seed of the fuzzer is read" {
	pk-import -q "$ROOT"/tests/fuzz/seeds/*/* | pk-check --partial -q
}

@test "inputs that the fuzzer found fault with" {
	reads '"\n7 2' 'p1 7 2'
	quietly '"long side" 7 2' '"long side" 7 2'
}
