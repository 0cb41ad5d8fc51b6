#!/usr/bin/env bash
# The forms in which a table is saved.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

clean=('{"id": 1, "name": "Épée", "price": 1250.5, "rare": true}'
  '{"id": 2, "name": "Bow", "price": null, "rare": false}')

test_every_encoding_gives_the_clean_table() {
  printf 'id,name,price,rare\r\n1,Épée,1250.5,TRUE\r\n2,Bow,,false' > clean.csv
  for encoding in UTF-8 UTF-16 UTF-16BE UTF-16LE WINDOWS-1252; do
    iconv -f UTF-8 -t "$encoding" clean.csv > t.csv
    gives t.csv -- "${clean[@]}"
  done
  has warnings 't.csv:2: warning' --encoding
  printf 'k,v\na,Привет\n' | iconv -f UTF-8 -t WINDOWS-1251 > t.csv
  refused t.csv -- 't.csv:2: error' --encoding
  gives t.csv --encoding windows-1251 -- '{"k": "a", "v": "Привет"}'
  refused t.csv --encoding nonsense -- 'cannot read the encoding'
  printf 'k,v\na,é\nb,\xe9\n' > t.csv
  refused t.csv -- 't.csv:3: error'
}

test_a_title_is_skipped_with_a_warning() {
  printf 'Price list;;;\n;;;\nid;name;price;rare\n1;Épée;1.250,5;true\n2;Bow;;false\n' > t.csv
  gives t.csv -- "${clean[@]}"
  has warnings 't.csv:3: warning' --header-row
  gives t.csv --header-row 3 -- "${clean[@]}"
  is warnings ''
}

test_decimal_marks_are_never_guessed() {
  printf 'k;v\na;10.000\n' > t.csv
  refused t.csv -- 't.csv:2:2: error' --decimal
  gives t.csv --decimal comma -- '{"k": "a", "v": 10000}'
  gives t.csv --decimal point -- '{"k": "a", "v": 10}'
  printf 'k;v;w\na;10.000;0,5\n' > t.csv
  gives t.csv -- '{"k": "a", "v": 10000, "w": 0.5}'
  printf 'k;v\na;1,5\nb;12e4\n' > t.csv
  gives t.csv -- '{"k": "a", "v": "1,5"}' '{"k": "b", "v": "12e4"}'
  printf 'k;v;w\na;1.5;0,5\n' > t.csv
  refused t.csv -- 't.csv:2:3: error' --decimal
  printf 'k,v\na,"1,5"\n' > t.csv
  refused t.csv -- --decimal
  gives t.csv --decimal plain -- '{"k": "a", "v": "1,5"}'
  echo 'table T { v: float; }' > t.fbs
  gives t.csv --schema t.fbs -- '{"v": 1.5}'
  printf 'k,v,w\na,"101,102","1,2,3"\n' > t.csv
  gives t.csv -- '{"k": "a", "v": "101,102", "w": "1,2,3"}'
  has warnings 't.csv:2:2: warning' --decimal
  gives t.csv --decimal point -- '{"k": "a", "v": 101102, "w": "1,2,3"}'
}

test_every_shape_of_json_gives_the_clean_table() {
  local a='"name": "\u00c9p\u00e9e", "price": 12505e-1, "rare": true' b='"name": "Bow", "rare": false'
  printf '[{"id": 1, %s}, // note\n{%s, "id": 2}]' "$a" "$b" > array.json
  printf '{"id": 1, %s}\r\n\n{"id": 2, %s, "price": null}' "$a" "$b" | tee lines.json > lines.jsonl
  printf '{"items": [{%s, "id": 1}, {%s, "id": 2}]}' "$a" "$b" > wrapped.json
  for source in array.json lines.json lines.jsonl wrapped.json; do
    gives "$source" -- "${clean[@]}"
  done
  printf '{"1": {%s}, "2": {%s}}' "$a" "$b" > t.json
  gives t.json -- "${clean[@]//\"id\"/\"RowName\"}"
  sed -i 's/^{/{"version": 2, /' wrapped.json
  refused wrapped.json -- '--sheet to "items"'
  gives wrapped.json --sheet items -- "${clean[@]}"
}

test_json_loses_nothing() {
  echo '[{"id": 18446744073709551615, "code": "12", "big": 123456789012345678901234567890,
    "grid": [[1], []], "mixed": [1, {"a": null}], "gaps": [1, null], "名": {"前": 1, "後": 2}}]' > t.json
  gives t.json -- '{"id": 18446744073709551615, "code": "12", "big": "123456789012345678901234567890",'`
    `' "grid": [{"items": [1]}, {"items": []}], "mixed": ["1", "{\"a\":null}"], "gaps": "[1,null]", "_": {"_": 1, "__2": 2}}'
  bijou inspect --schema t.bijou > t.fbs
  has t.fbs '(bijou_column: "後")'
  bijou compile t.json --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
}

test_bad_json_is_reported_at_its_place() {
  printf '[\n{"id": 1},\n{"id": 2,}\n]' > t.json
  refused t.json -- 't.json:3:10: error'
  printf '{"id": 1, "a": 1, "a": 2}\n{"id": 2\n[3]\n' > t.jsonl
  refused t.jsonl -- 't.jsonl:1:24: error' 'two members' 't.jsonl:2:' 't.jsonl:3:'
  printf '[{"id": 1},\n {"é": 0, "id": [2]},\n {}]' > t.json
  refused t.json -- 't.json:2:17: error' nested 't.json:3: error' missing
}

# nested OPEN CLOSE DEPTH: prints 1 in that many brackets.
nested() {
  printf "%$3s1" | tr ' ' "$1"
  printf "%$3s" | tr ' ' "$2"
}

test_each_limit_holds_from_both_sides() {
  for depth in 32 33 1000000; do
    echo "[{\"id\": 1, \"v\": $(nested '[' ']' "$depth")}]" > t.json
    printf 'id,v\n1,%s\n' "$(nested '(' ')' "$depth")" > t.csv
    for source in t.json t.csv; do
      if ((depth == 32)); then
        expect 0 bijou compile "$source" -o t.bijou
        expect 0 bijou query t.bijou 1
      else
        refused "$source" -- 'more than 32 deep'
      fi
    done
  done
  printf 'id,v\n1,%16777215sx' '' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  echo x >> t.csv
  refused t.csv -- 't.csv:2:2: error' '16 MiB'
  { seq -f '"c%.0f": 0' 4000 | paste -sd, | sed 's/.*/{&}/'; seq -f '{"c1": %.0f}' 9000; } > t.jsonl
  refused t.jsonl -- 'hardly any row'
}

# workbook FILE SETTINGS SHEET...: each sheet is its name, a bar and its rows.
workbook() {
  local file=$1 settings=$2 tabs='' links='' i=0 sheet
  shift 2
  rm -rf "$file" book && mkdir -p book/_rels book/xl/_rels book/xl/sheets
  for sheet in "$@"; do
    i=$((i + 1))
    tabs+="<sheet name='${sheet%%|*}' r:id='s$i'/>"
    links+="<Relationship Id='s$i' Type='x/worksheet' Target='/xl/sheets/$i.xml'/>"
    echo "<x:worksheet xmlns:x='x'><sheetData>${sheet#*|}</sheetData></x:worksheet>" > "book/xl/sheets/$i.xml"
  done
  echo "<R><Relationship Id='a' Type='x/officeDocument' Target='xl/book.xml'/></R>" > book/_rels/.rels
  echo "<workbook xmlns:r='r'><workbookPr $settings/><sheets>$tabs</sheets></workbook>" > book/xl/book.xml
  echo "<R>$links<Relationship Id='t' Type='x/sharedStrings' Target='texts.xml'/>
    <Relationship Id='u' Type='x/styles' Target='styles.xml'/></R>" > book/xl/_rels/book.xml.rels
  echo "<sst><si><t>id</t></si><si><r><t>Ép</t></r><r><t>ée</t></r><rPh><t>x</t></rPh></si>
    <si><t>a_x000D_&#10;b_x005F_x0041_</t></si></sst>" > book/xl/texts.xml
  echo "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='d/m/yy\ h:mm'/>
    <numFmt numFmtId='165' formatCode='[Red]0.0 &quot;days&quot;'/><numFmt numFmtId='166' formatCode='000'/></numFmts>
    <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>
    <xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/><xf numFmtId='46'/></cellXfs></styleSheet>" > book/xl/styles.xml
  (cd book && zip -qr "../$file" .)
}

text() { printf "<c t='inlineStr'><is><t>%s</t></is></c>" "$@"; }
header="<row r='2'><c r='B2' t='s'><v>0</v></c>$(text name price rare)</row>"

test_a_workbook_gives_the_clean_table() {
  workbook t.xlsx '' "Read me|<row>$(text Hello)</row>" 'Empty|' "Items|$header
    <row><c r='B3'><v>1</v></c><c t='s'><v>1</v></c><c s='3'><f>A1*2</f><v>1.2505E3</v></c><c t='b'><v>1</v></c></row>
    <row r='9'><c r='B9'><v>2.0</v></c><c t='str'><f>X()</f><v>Bow</v></c><c s='1'/><c r='E9' t='b'><v>0</v></c></row>"
  gives t.xlsx -- "${clean[@]}"
  has warnings 'only the sheet "Items" is read' --sheet
  gives t.xlsx --sheet 'read me' --
  refused t.xlsx --sheet Nope -- '"Read me", "Empty", "Items"'
}

test_a_flag_that_does_not_fit_the_contents_gets_a_warning() {
  local row='{"k": "a", "v": "b"}' source flag
  echo "[$row]" > array.json
  printf '%s\n' "$row" "$row" > lines.json
  printf 'k,v\na,b\n' > csv.dat
  for source in array.json lines.json csv.dat; do
    gives "$source" --key k --sheet S -- "$row"
    has warnings "$source: warning: --sheet does not apply"
  done
  workbook book.dat '' "S|<row>$(text k v)</row><row>$(text a b)</row>"
  for flag in --separator=tab --encoding=utf-8; do
    gives book.dat --key k "$flag" -- "$row"
    has warnings 'book.dat: warning' "${flag%=*}"
  done
  echo "{\"S\": [$row]}" > wrapped.json
  for source in book.dat wrapped.json; do
    gives "$source" --key k --sheet S -- "$row"
    is warnings
  done
}

test_a_workbook_may_use_zip64_and_declare_namespaces_anywhere() {
  workbook t.xlsx '' "S|<row xmlns:r='r' r='1'>$(text k)$(text v)</row><row>$(text a)$(text b)</row>"
  (cd book && zip -qr -fz ../wide.xlsx .)
  gives wide.xlsx -- '{"k": "a", "v": "b"}'
}

test_a_workbook_keeps_dates_codes_and_lines() {
  local rows
  rows="<row>$(text k a b c d e)</row><row>$(text x)<c s='1'><v>45322</v></c><c s='2'><v>59.75</v></c>
    <c s='4'><v>7</v></c><c s='5'><v>1.5</v></c><c t='s'><v>2</v></c></row>"
  workbook t.xlsx '' "S|$rows"
  gives t.xlsx -- '{"k": "x", "a": "2024-01-31", "b": "1900-02-28T18:00:00", "c": "007", "d": "36:00:00", "e": "a\nb_x0041_"}'
  workbook t.xlsx "date1904='true'" "S|$rows"
  expect 0 bijou compile t.xlsx -o t.bijou
  expect 0 bijou query t.bijou x
  has out '"a": "2028-02-01"'
}

test_a_bad_workbook_is_reported_by_sheet_and_cell() {
  workbook t.xlsx '' "Items|$header<row><c r='B3'><v>1</v></c><c t='e'><v>#REF!</v></c><c><f>1+1</f></c>
    <c r='AB3' t='s'><v>9</v></c></row>"
  refused t.xlsx -- 't.xlsx:Items!C3: error' '#REF!' 't.xlsx:Items!D3: error' 'without its result' 'Items!AB3: error'
  workbook t.xlsx '' "Items|$header<row><c r='B3'><v>1</v></c>$(text a b maybe)</row>"
  echo 'table T { rare: bool; }' > t.fbs
  refused t.xlsx --schema t.fbs -- 't.xlsx:Items!E3: error' maybe
  head -c 900 t.xlsx > short.xlsx
  refused short.xlsx -- 'damaged'
  printf '\xd0\xcf\x11\xe0' > old.xlsx
  refused old.xlsx -- password
  echo '<!DOCTYPE a [<!ENTITY b "c">]><a/>' > book/xl/sheets/1.xml
  (cd book && zip -qr ../t.xlsx .)
  refused t.xlsx -- DOCTYPE
}

test_a_part_that_unzips_past_the_limit_is_refused_unread() {
  workbook t.xlsx '' "S|$header"
  # The directory's entry has the unzipped size 22 bytes before the name.
  local name
  name=$(grep -abo xl/texts.xml t.xlsx | tail -n 1 | cut -d: -f1)
  printf '\x01\0\0\x40' | dd of=t.xlsx bs=1 seek=$((name - 22)) conv=notrunc status=none
  refused t.xlsx -- 'larger than 1 GiB'
}

test_a_stored_number_has_no_decimal_mark_to_choose() {
  echo '[{"k": "b", "v": 1.125}]' > t.json
  printf 'k;v\na;1.125\n' > t.csv
  gives t.csv t.json --decimal comma -- '{"k": "a", "v": 1125}' '{"k": "b", "v": 1.125}'
  workbook t.xlsx '' "S|<row>$(text k v w)</row><row>$(text a)<c><v>1.125</v></c><c><v>0.5</v></c></row>
    <row>$(text b 2,5 1.000)</row>"
  gives t.xlsx --decimal comma -- '{"k": "a", "v": 1.125, "w": 0.5}' '{"k": "b", "v": 2.5, "w": 1000}'
}

test_no_row_is_taken_for_the_header_in_silence() {
  printf '1,Sword\n2,Bow\n' > t.csv
  gives t.csv -- '{"_1": 2, "Sword": "Bow"}'
  has warnings 't.csv:1:1: warning' '--header-row 1'
  gives t.csv --header-row 1 -- '{"_1": 2, "Sword": "Bow"}'
  is warnings ''
  printf 'id,2024\n1,5\n' > t.csv
  gives t.csv -- '{"id": 1, "_2024": 5}'
  is warnings ''
  printf '# Items, second draft\nk,v\na,b\n' > t.csv
  gives t.csv -- '{"k": "a", "v": "b"}'
  has warnings 't.csv:2: warning' --header-row
  printf '# k,v\na,1\nb,2\n' > t.csv
  gives t.csv -- '{"__k": "a", "v": 1}' '{"__k": "b", "v": 2}'
}

test_a_workbook_drops_rows_of_spaces() {
  workbook t.xlsx '' "S|<row>$(text k v)</row><row>$(text ' ' ' ')</row><row>$(text 1 b)</row>"
  gives t.xlsx -- '{"k": 1, "v": "b"}'
}

test_an_extension_may_be_in_capitals() {
  printf 'k\na\nb, c\nd\ne\n' > T.TSV
  gives T.TSV -- '{"k": "a"}' '{"k": "b, c"}' '{"k": "d"}' '{"k": "e"}'
}

test_the_key_of_json_is_its_own_id() {
  echo '[{"category_id": 7, "id": 1}]' > t.json
  gives t.json -- '{"id": 1, "category_id": 7}'
  echo '[{"item_id": 7, "code": 1}]' > t.json
  gives t.json -- '{"item_id": 7, "code": 1}'
}

test_a_pointer_of_git_lfs_is_no_source() {
  printf 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n' | tee t.{csv,xlsx,po} > t.txt
  for source in t.{csv,xlsx,po,txt}; do
    refused "$source" -- "$source: error" 'git lfs pull'
  done
  refused t.txt --max-memory 64M -- 'git lfs pull'
}

run_tests
