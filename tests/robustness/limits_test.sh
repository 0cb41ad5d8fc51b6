#!/usr/bin/env bash
# Each stated limit from both sides, and the corners of the libraries. All runs
# under a cap on memory and processor time.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
ulimit -v 3000000 -t 60

repeat() { yes -- "$2" | head -n "$1" | tr -d '\n' || true; }
bytes() { head -c "$1" /dev/zero | tr '\0' x; }

# limit WRITER MOST TEXT SOURCE [FLAG...]: `WRITER N` prints a source that
# compiles up to MOST, and past it is refused with the text.
limit() {
  "$1" "$2" > "$4"
  expect 0 bijou compile "${@:4}" --threads 2 -o t.bijou
  bijou verify t.bijou > /dev/null
  "$1" $(($2 + 1)) > "$4"
  refused "${@:4}" --threads 2 -- "$3"
}

csv_columns() { seq -s, -f 'c%.0f' "$1"; seq -s, "$1"; }
json_columns() { echo "[{$(seq -s, -f '"c%.0f": 1' "$1")}]"; }
test_columns() {
  limit csv_columns 4096 4,096 t.csv
  limit json_columns 4096 4,096 t.json
}

test_wide_types_keep_each_value_in_its_field() {
  { echo "k$(repeat 4095 ,名)"; seq -s, 4096; } > t.csv
  bijou compile t.csv -o t.bijou
  bijou query t.bijou 1 | jq -c '[._, .__2, .__4095]' > values
  is values '[2,3,4096]'
  seq 4096 | sed 's/.*/{"id": &, "v": {"m&": &}}/' > t.jsonl
  bijou compile t.jsonl --threads 2 -o t.bijou
  bijou query t.bijou 4000 | jq -c '.v | del(.[] | nulls)' > values
  is values '{"m4000":4000}'
}

json_nesting() { echo "[{\"id\": 1, \"v\": $(repeat "$1" '{"a":')1$(repeat "$1" '}')}]"; }
unreal_nesting() { printf 'id,v\n1,%s\n' "$(repeat "$1" '(A=')1$(repeat "$1" ')')"; }
test_nesting() {
  limit json_nesting 32 32 t.json
  limit unreal_nesting 32 32 t.csv
  json_nesting 1000000 > t.json
  refused t.json -- 32
}

csv_cell() { printf 'id,v\n1,'; bytes "$1"; }
json_cell() { printf '[{"id": 1, "v": "'; bytes "$1"; printf '"}]'; }
test_a_cell() {
  limit csv_cell $((16 << 20)) '16 MiB' t.csv
  limit json_cell $((16 << 20)) '16 MiB' t.json
}

csv_row() {
  seq -s, -f 'c%.0f' 18
  printf 1
  for _ in $(seq 16); do printf ,; bytes $((15 << 20)); done
  printf ,
  bytes $((($1 - 240 << 20) - 100))
}
test_a_row() { limit csv_row 256 MiB t.csv; }

# workbook [SHEETS]: prints a workbook. Its first sheet has the rows on standard
# input, and the others are empty. The parts texts.xml and styles.xml may exist.
workbook() {
  mkdir -p _rels
  echo "<R><Relationship Id='a' Type='x/officeDocument' Target='book.xml'/></R>" > _rels/.rels
  echo "<book>$(seq "${1:-1}" | sed "s|.*|<sheet name='S&' id='&'/>|")</book>" > book.xml
  echo "<R>$(seq "${1:-1}" | sed "s|.*|<Relationship Id='&' Type='x/worksheet' Target='&.xml'/>|")
    <Relationship Id='t' Type='x/sharedStrings' Target='texts.xml'/>
    <Relationship Id='u' Type='x/styles' Target='styles.xml'/></R>" > _rels/book.xml.rels
  local part
  for part in texts styles $(seq 2 "${1:-1}"); do
    [[ -e $part.xml ]] || echo '<a/>' > "$part.xml"
  done
  { echo '<a>'; cat; echo '</a>'; } > 1.xml
  zip -qr1 - _rels ./*.xml
}

# headings N: a row of the texts c1 to cN. keyed_rows N [CELLS]: rows 1 to N.
headings() { echo "<row>$(seq -f '<c><is><t>c%.0f</t></is></c>' "$1")</row>"; }
keyed_rows() { seq -f "<row><c><v>%.0f</v></c>${2:-}</row>" "$1"; }

xlsx_columns() { { headings "$1"; keyed_rows 1; } | workbook; }
xlsx_sheets() { { headings 2; keyed_rows 1; } | workbook "$1"; }
xlsx_gaps() { { headings 4096; keyed_rows "$1"; } | workbook; }
xlsx_cell() {
  { printf '<a><si><t>'; bytes "$1"; echo '</t></si></a>'; } > texts.xml
  { headings 2; keyed_rows 1 '<c t="s"><v>0</v></c>'; } | workbook
}
xlsx_styles() {
  { echo '<cellXfs>'; repeat $(($1 - 1)) '<xf/>'; echo '</cellXfs>'; } > styles.xml
  xlsx_columns 2
}
xlsx_texts() {
  { printf '<a>'; repeat "$1" '<si/>'; echo '</a>'; } > texts.xml
  xlsx_columns 2
}
xlsx_mebibytes() {
  { printf '<a><si><t>'; bytes $((1 << 20)); echo '</t></si></a>'; } > texts.xml
  { headings 2; keyed_rows "$1" '<c t="s"><v>0</v></c>'; } | workbook
}
test_a_workbooks_columns() { limit xlsx_columns 4096 'S1!FAO1: error: a table may have at most 4,096' t.xlsx; }
test_a_workbooks_sheets() { limit xlsx_sheets 10000 10,000 t.xlsx; }
test_a_workbooks_gaps() { limit xlsx_gaps 3937 'hardly any row' t.xlsx --kind index; }
test_a_workbooks_cell() { limit xlsx_cell $((16 << 20)) '16 MiB' t.xlsx; }
test_a_workbooks_styles() { limit xlsx_styles 4000000 '"styles.xml" has more than 4,000,000' t.xlsx; }
test_a_workbooks_texts() { limit xlsx_texts 32000000 32,000,000 t.xlsx; }
test_a_sheets_text() { limit xlsx_mebibytes 1023 '1 GiB' t.xlsx; }

cultures() {
  local all=({en,de}-{A..Z}{A..Z}) IFS=,
  printf 'key,%s\nk,%s\n' "${all[*]:0:$1}" "$(seq -s, "$1")"
}
test_cultures() { limit cultures 1000 1,000 t.csv --kind strings; }

manifest() { printf '%s\tobject\n' "$(bytes "$1")"; }
test_a_name_in_a_pack() {
  echo data > object
  limit manifest 4096 4,096 t.list --manifest
}

long_line() { bytes "$1"; printf '\nnext\n'; }
test_a_line_under_a_memory_limit() {
  limit long_line $(((4 << 20) - 1)) '4 MiB' t.txt --max-memory 64M
}

test_a_default_may_take_all_64_bits() {
  echo 'enum E: ulong { A = 1, B = 18446744073709551615 }
    table T { k: int; v: ulong = 18446744073709551615; e: E = B; } root_type T;' > t.fbs
  printf 'k,v,e\n1,,\n' > t.csv
  gives t.csv --schema t.fbs -- '{"k": 1, "v": 18446744073709551615, "e": "B"}'
}

test_what_generated_code_relies_on_holds_or_is_refused() {
  printf 'k,v\n1,"((3),(1),(2))"\n' > t.csv
  echo 'struct TAsset { x: int (key); } table T { k: int; v: [TAsset]; } root_type T;' > t.fbs
  gives t.csv --schema t.fbs -- '{"k": 1, "v": [{"x": 1}, {"x": 2}, {"x": 3}]}'
  local attribute
  for attribute in 'nested_flatbuffer: "T"' flexbuffer 'force_align: 16'; do
    echo "table T { k: int; v: [ubyte] ($attribute); }" > t.fbs
    refused t.csv --schema t.fbs -- "${attribute%%:*}"
  done
}

test_shift_jis_keeps_its_backslashes() {
  printf 'k,v\n1,C:\\x~\x87\x40\n' > t.csv
  gives t.csv --encoding Shift_JIS -- '{"k": 1, "v": "C:\\x~①"}'
}

test_arguments_mean_what_they_say() {
  echo key > '[id]'
  bijou compile '[id]' -o t.bijou --fingerprint-bits 016
  expect 0 bijou inspect t.bijou --json
  has out '"fingerprint_bits": 16'
  expect 2 bijou compile '[id]' -o t.bijou --max-memory -1
  expect 2 bijou compile '[id]' -o t.bijou --max-search-hours nan
}

run_tests
