#!/usr/bin/env bash
# `bijou tune`, and what a long search shows and leaves.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

test_every_construction_is_tried_and_the_best_are_marked() {
  seq -f 'key %.0f' 3000 > k.txt
  expect 0 bijou tune k.txt --seconds 600 --json
  mv out report.json
  expect 0 jq -r '.keys, .skipped == [], (.trials | map(.index) | contains(["phast", "consensus", "smallest"]))' report.json
  is out 3000 true true
  # shellcheck disable=SC2016
  expect 0 jq '.trials as $all | all(.trials[]; . as $t | .optimal != any($all[];
    . != $t and .bytes <= $t.bytes and .build_ns <= $t.build_ns and .lookup_ns <= $t.lookup_ns))' report.json
  is out true
  bijou compile k.txt -o k.bijou --index recsplit
  expect 0 jq '.trials[] | select(.index == "recsplit") | .bits_per_key * 100 | round' report.json
  is out "$(bijou inspect k.bijou --json | jq '.index_bits_per_key * 100 | round')"
  /usr/bin/python3 -c 'import xml.dom.minidom as m; m.parse("bijou-tune.svg")'
}

test_what_does_not_fit_the_budget_is_named() {
  printf 'id,name\n1,a\n2,b\n' > t.csv
  seq -f '%.0f,c' 3 500 >> t.csv
  expect 0 bijou tune t.csv --seconds 1 --index fast --index recsplit:leaf=24,bucket=4000 -o plot.html
  has out '* fast' 'Raise --seconds' recsplit:leaf=24
  has plot.html '<svg' 'Raise --seconds'
}

test_a_file_name_stays_text_in_the_plot() {
  local name=$'<script>&"\1\xff.txt'
  seq 10 > "$name"
  expect 0 bijou tune "$name" --seconds 0 -o plot.svg
  expect 0 /usr/bin/python3 -c 'import xml.dom.minidom as m; print(m.parse("plot.svg").getElementsByTagName("script"))'
  is out '[]'
}

test_wrong_usage_is_refused() {
  seq 10 > k.txt
  : > empty.txt
  expect 2 bijou tune k.txt -o plot.png
  expect 2 bijou tune k.txt --index nope
  expect 1 bijou tune empty.txt
  has err 'no keys'
  expect 1 bijou tune unread.txt -o absent/t.svg
  has err 'absent/t.svg: error: cannot write'
}

test_a_terminal_shows_progress_and_ctrl_c_keeps_the_old_file() {
  seq 1000000 > k.txt
  mkdir built
  echo old > built/k.bijou
  expect 0 /usr/bin/python3 -c '
import os, pty, signal
child, terminal = pty.fork()
if child == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvp("bijou", "bijou compile k.txt -o built/k.bijou --index recsplit:leaf=16".split())
shown = b""
while b" left" not in shown:
    shown += os.read(terminal, 1000)
os.write(terminal, b"\3")
print(shown, os.WTERMSIG(os.waitpid(child, 0)[1]))'
  has out 'building: ' '%, about ' "' 2"
  is built/k.bijou old
  [[ $(ls -A built) == k.bijou ]]
}

test_a_signal_while_writing_leaves_nothing() {
  seq 100 > k.txt
  mkdir built
  # The asset is staged, and then the header waits for a reader.
  mkfifo k.h
  local signal
  for signal in 15 9; do
    bijou compile k.txt -o built/k.bijou --header k.h &
    until [[ $(readlink "/proc/$!"/fd/*) == */built/* ]]; do kill -0 $!; done
    while kill "-$signal" $! 2> /dev/null; do sleep 0.05; done
    expect $((128 + signal)) wait $!
    ls -A built > left
    is left
  done
}

run_tests
