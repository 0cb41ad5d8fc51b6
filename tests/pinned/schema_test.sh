#!/usr/bin/env bash
# What the compiler makes of a schema does not depend on the version of
# FlatBuffers that it was built with. tests/libraries runs this with the newest.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# hashes_to HASH FILE. The hashes are of what release 1.0 writes.
hashes_to() {
  sha256sum < "$2" | cut -c -64 > sum
  is sum "$1"
}

test_a_table_with_every_feature_keeps_its_bytes() {
  cat > kinds.fbs << 'END'
enum Grade : short { Low = -5, High, Zero = 0 }
namespace a.b;
enum Flags : ulong (bit_flags) { X, Y = 63 }
struct Inner { small: byte; wide: double; }
struct Outer { inner: Inner; grades: [Grade:3]; pair: [Inner:2]; last: bool; }
END
  cat > all.fbs << 'END'
include "kinds.fbs";
attribute "bijou_column";
attribute "bijou_index";
namespace c;
table Node { name: string (key); next: [Node]; back: Row; outer: a.b.Outer; }
table Row {
  name: string (id: 1, key);
  grade: Grade = High (id: 0, bijou_index);
  flags: a.b.Flags = Y (id: 3);
  huge: ulong = 18446744073709551615 (id: 2, bijou_column: "Very big");
  old: int (id: 4, deprecated);
  maybe: float = null (id: 5);
  odd: double = -nan (id: 6);
  far: float = -inf (id: 7);
  title: string (id: 8, required);
  outer: a.b.Outer (id: 9);
  inners: [a.b.Inner] (id: 10);
  bytes: [ubyte] (id: 11);
  longs: [long] (id: 12);
  nodes: [Node] (id: 13);
}
root_type Row;
END
  cat > all.jsonl << 'END'
{"name": "a", "title": "t", "grade": "Low", "flags": "X Y", "Very big": 1, "maybe": 0.5, "odd": 1, "far": 2, "outer": {"last": true}, "inners": [{"small": 1}, {"wide": 2}], "bytes": [1, 2, 3], "longs": [], "nodes": [{"name": "n", "next": [{"name": "m"}]}]}
{"name": "bb", "title": "tt", "inners": [], "bytes": [], "longs": [7]}
END
  expect 0 bijou compile all.jsonl --schema all.fbs -o all.bijou --format-version 1
  hashes_to 7c2ed33cc5ca7608a3506ba9bae535efd95e7456d0858adf8ce6132f2ec2d518 all.bijou
}

# refuses TYPES PATTERN. Either the parser or Bijou says why.
refuses() {
  echo "$1 table Row { name: string (key); part: Part; } root_type Row;" > row.fbs
  printf 'name,part\na,\n' > row.csv
  expect 1 bijou compile row.csv --schema row.fbs -o row.bijou
  grep -qE "^row.fbs:.*$2" err || fail "the error lacks '$2': $(cat err)"
  is out
  [[ $(wc -l < err) == 1 ]] || fail "the error is not alone: $(cat err)"
}

test_what_only_newer_parsers_accept_is_refused() {
  refuses 'table Part { v: [ubyte] (vector64); }' vector64
  refuses 'table Part { s: string (offset64); }' offset64
  refuses 'table Part { s: string = "text"; }' '[Dd]efault.* string'
  refuses 'table Part { v: [int] = []; }' '[Dd]efault.* vector'
  refuses 'struct Part { a: [int:2] (key); }' key
  refuses 'struct S { a: int; } table Part { s: S (key); }' key
}

test_the_parser_does_not_warn() {
  echo 'enum F : int (bit_flags) { A } table Row { CamelCase: string (key); f: F; }' > row.fbs
  printf 'CamelCase,f\na,A\n' > row.csv
  expect 0 bijou compile row.csv --schema row.fbs -o row.bijou
  is out
  is err
}

run_tests
