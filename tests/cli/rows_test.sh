#!/usr/bin/env bash
# What rows can hold, and how tables relate to each other.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
data=$runfiles/tests/data

write_unreal_csv() {
  cat > t.csv <<'END'
---,Name,At,Tags,Label,Icon,Note
1,"INVTEXT(""a \""b\"""")","(X=1.5,Y=2)","(""x,y"",z)","NSLOCTEXT(""N"", ""k"", ""Hi"")",Texture2D'/Game/A.A',(unused) old
Two,,(Y=3),,"LOCTABLE(""T"", ""k"")",None,
END
}

test_unreal_csv_and_json_give_one_table() {
  write_unreal_csv
  gives t.csv -- '{"RowName": "1", "Name": "a \"b\"", "At": {"X": 1.5, "Y": 2}, "Tags": ["x,y", "z"],'`
    `' "Label": {"source": "Hi", "namespace": "N", "key": "k", "table": null},'`
    `' "Icon": "Texture2D'"'/Game/A.A'"'", "Note": "(unused) old"}' \
    '{"RowName": "Two", "Name": "", "At": {"X": null, "Y": 3}, "Tags": [],'`
    `' "Label": {"source": null, "namespace": null, "key": "k", "table": "T"}, "Icon": "None", "Note": ""}'
  is warnings ''
  printf -- '---,At,Tags,Label\n1,"(X=1.5,Y=2)","(a,b)","NSLOCTEXT(""N"", ""k"", ""Hi"")"\n' > t.csv
  echo '[{"Name": "1", "At": {"X": 1.5, "Y": 2}, "Tags": ["a", "b"], "Label": "NSLOCTEXT(\"N\", \"k\", \"Hi\")"}]' > t.json
  bijou compile t.csv -o csv.bijou
  bijou compile t.json -o json.bijou
  cmp csv.bijou json.bijou
}

test_a_broken_cell_among_nested_ones_is_pointed_out() {
  printf 'k,v\na,(X=1)\nb,(X=2\nc,(X=3)\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  has err 't.csv:3:2: warning'
  echo 'table V { x: int; } table T { v: V; } root_type T;' > t.fbs
  refused t.csv --schema t.fbs -- 't.csv:3:2: error' 'closing bracket'
}

test_curves_keep_their_points() {
  printf -- '---,1,5,5,14.9\nA,0,,2,3\nB,7\n' > t.csv
  echo '[{"Name": "C", "9": 1, "0.5": 2}]' > t.json
  gives t.csv t.json -- '{"Name": "A", "X": [1, 5, 14.9], "Y": [0, 2, 3]}' \
    '{"Name": "B", "X": [1], "Y": [7]}' '{"Name": "C", "X": [0.5, 9], "Y": [2, 1]}'
  printf -- '---,1,5\nA,0,x\n' > t.csv
  refused t.csv -- 't.csv:2:3: error'
}

test_stock_readers_decode_the_rows() {
  write_unreal_csv
  bijou compile t.csv -o t.bijou
  bijou inspect --schema t.bijou > t.fbs
  bijou compile t.csv --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
  flatc --no-warnings --json --strict-json --defaults-json t.fbs -- t.bijou
  jq -Sc '.rows[] | del(.. | nulls)' t.json | sort > by_flatc
  bijou dump t.bijou | jq -Sc '.value | del(.. | nulls)' | sort > by_bijou
  [[ -s by_bijou ]] && diff by_flatc by_bijou

  flatc --no-warnings --python t.fbs
  expect 0 /usr/bin/python3 -c 'from RowAsset import RowAsset
asset = RowAsset.GetRootAs(open("t.bijou", "rb").read())
rows = map(asset.Rows, range(asset.RowsLength()))
print(sorted((r.RowName(), r.At().Y(), r.TagsLength(), r.Label().Key()) for r in rows))'
  is out "[(b'1', 2, 2, b'k'), (b'Two', 3, 0, b'k')]"
}

test_a_schema_shapes_nested_cells() {
  cat > t.fbs <<'END'
enum E : ubyte { A, B }
struct V { x: short; e: [E:2]; }
table K { id: int (key); w: float = 2; }
table T { v: V; ks: [K]; ns: [ubyte]; text: string; } root_type T;
END
  cat > t.csv <<'END'
k,v,ks,ns,text
a,"(X_3_0123456789ABCDEF0123456789ABCDEF=-1,E=(B,EType::A),Z=1)","((Id=5),(-2,0.5))","1, 2","NSLOCTEXT(""n"", ""k"", ""s"")"
b,,,[3],(a=1)
END
  gives t.csv --schema t.fbs -- \
    '{"v": {"x": -1, "e": ["B", "A"]}, "ks": [{"id": -2, "w": 0.5}, {"id": 5, "w": 2}], "ns": [1, 2], "text": "s"}' \
    '{"v": null, "ks": [], "ns": [3], "text": "(a=1)"}'
  has warnings 't.csv:2:2: warning: "Z"'
  printf 'k,v,ks,ns\na,(e=(A)),"((id=1,id=2))","(1,,2)"\nb,(x=99999),7,(256)\n' > t.csv
  refused t.csv --schema t.fbs -- 't.csv:2:2: error' '2 values' 't.csv:2:3: error' 'two values for id' \
    't.csv:2:4: error' 't.csv:3:2: error: x in the column "v"' 't.csv:3:3: error' 't.csv:3:4: error'
  echo 'table A {} union U { A } table T { u: U; } root_type T;' > t.fbs
  refused t.csv --schema t.fbs -- union
}

test_composite_keys() {
  printf 'a,b,v\n10,x,1\n9,x,2\n9,y,3\n' > t.csv
  refused t.csv -- --key
  bijou compile t.csv --key a,b -o t.bijou
  expect 1 bijou query t.bijou $'09\ty' $'9\tz' 9
  is out '{"a": 9, "b": "y", "v": 3}' null null
  bijou dump t.bijou | jq -c .key > keys
  is keys '[9,"x"]' '[9,"y"]' '[10,"x"]'
  bijou inspect --schema t.bijou > t.fbs
  bijou compile t.csv --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
  printf '9,y,4\n1,"p\tq",5\n' >> t.csv
  refused t.csv --key a,b -- 't.csv:6:2: error' tab
  sed -i '$d' t.csv
  refused t.csv --key b,a -- 'duplicate key ["y", 9], first at t.csv:4:2'
}

test_secondary_indexes() {
  printf 'k,kind,code\nc,x,1\na,x,2\nb,,\nd,y,\n' > t.csv
  bijou compile t.csv --secondary kind --unique code -o t.bijou
  expect 1 bijou query --by kind t.bijou x ''
  is out '[{"k": "c", "kind": "x", "code": 1}, {"k": "a", "kind": "x", "code": 2}]' null
  expect 0 bijou query t.bijou --by code 2
  is out '{"k": "a", "kind": "x", "code": 2}'
  expect 2 bijou query t.bijou --by k a
  refused t.csv --unique kind -- 't.csv:3:2: error' 'first at t.csv:2:2' 'must be unique'
}

test_a_dangling_reference_names_the_nearest_key() {
  local schema=(--schema "$data/quest.fbs" --row-type Quest)
  sed 's/Tool=Hammer/Tool=Hamemr/; s/,chop_wood$/,chop_food/' "$data/quests.csv" > t.csv
  refused t.csv "${schema[@]}" --reference "tools=$data/tools.csv" -- \
    't.csv:2:8: error: there is no key "Hamemr" in "tools"; the nearest is "Hammer"' \
    't.csv:3:9: error: there is no key "chop_food" in this table; the nearest is "Chop_wood"'
  expect 2 bijou compile t.csv "${schema[@]}" -o t.bijou
  has err '--reference tools=FILE'

  printf 'k,to\n1,0\n2,\n3,31\n' > t.csv
  printf 'id\n0\n30\n' > ids.csv
  echo 'attribute "bijou_references"; table T { to: int (bijou_references: "ids"); }' > t.fbs
  refused t.csv --schema t.fbs --reference ids=ids.csv -- 't.csv:4:2: error' 'nearest is "30"'
  [[ $(grep -c error err) == 1 ]]
  # Only the rows that stay are checked.
  printf 'k,to\n3,30\n' > fix.csv
  expect 0 bijou compile t.csv --overlay fix.csv --schema t.fbs --reference ids=ids.csv -o t.bijou
}

test_the_later_overlay_wins() {
  printf 'k,v\na,1\nb,1\nc,1\n' > base.csv
  printf 'v,k\n2,b\n2,c\n' > first.csv
  printf 'k,v\nc,3\nd,3\n' > second.csv
  gives base.csv --overlay first.csv --overlay second.csv -- \
    '{"k": "a", "v": 1}' '{"k": "b", "v": 2}' '{"k": "c", "v": 3}' '{"k": "d", "v": 3}'
  refused base.csv second.csv -- 'second.csv:2:1: error'
  echo c,4 >> second.csv
  refused base.csv --overlay second.csv -- 'second.csv:4:1: error' 'first at second.csv:2:1'
}

test_diff() {
  printf 'k,v\n1,a\n2,b\n3,c\n' > a.csv
  printf 'k,v,w\n2,b,\n3,C,5\n10,d,\n' > b.csv
  bijou compile a.csv -o a.bijou
  bijou compile b.csv -o b.bijou
  expect 0 bijou diff a.bijou b.bijou
  is out '{"change": "removed", "key": 1, "old": {"k": 1, "v": "a"}}' \
    '{"change": "changed", "key": 3, "fields": ["v", "w"], "old": {"k": 3, "v": "c"}, "new": {"k": 3, "v": "C", "w": 5}}' \
    '{"change": "added", "key": 10, "new": {"k": 10, "v": "d", "w": null}}'
  expect 1 bijou diff --exit-code a.bijou b.bijou
  expect 0 bijou diff --exit-code a.bijou a.bijou
  is out ''
  bijou compile a.csv --kind strings -o b.bijou
  expect 1 bijou diff a.bijou b.bijou
}

run_tests
