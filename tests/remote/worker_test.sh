#!/usr/bin/env bash
# Builds the examples on Bazel's reference remote worker.

# The worker listens on every interface, and runs what it is sent. So it and its
# clients get a network of their own, which has nothing but loopback.
if [[ ${1:-} != --isolated ]]; then
  exec unshare --map-root-user --net "$0" --isolated
fi
set -e
ip link set lo up
# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

install_base=/usr/share/bazel
worker=$TEST_TMPDIR/worker
port=8980
mkdir -p "$worker"/{classes,work,cas}
find /usr/src/bazel-bootstrap/src/tools/remote/src/main -name '*.java' -print0 |
  xargs -0 javac -proc:none -nowarn -cp "$install_base/A-server.jar" -d "$worker/classes"
java --add-opens java.base/java.nio=ALL-UNNAMED --add-opens java.base/java.lang=ALL-UNNAMED \
  -Djava.library.path="$install_base" -cp "$install_base/A-server.jar:$worker/classes" \
  com.google.devtools.build.remote.worker.RemoteWorker --listen_port="$port" \
  --work_path="$worker/work" --cas_path="$worker/cas" > "$worker/log" 2>&1 &
trap 'kill $!' EXIT
until (: < "/dev/tcp/127.0.0.1/$port") 2> /dev/null; do
  kill -0 $! || fail "the worker did not start: $(cat "$worker/log")"
  sleep 0.2
done
set +e

# build CLIENT [FLAG...]: builds the examples in that copy of the checkout, and
# lists who ran each asset action in `runs`.
build() {
  local client=$PWD/$1
  if [[ ! -d $client ]]; then
    copy_checkout "$client"
    install -D "$BIJOU_COMPILER" "$client/built/bijou"
    echo 'exports_files(["bijou"])' > "$client/built/BUILD"
    snippet scale.md .bazelrc | sed "s/HOST:PORT/127.0.0.1:$port/" > "$client/user.bazelrc"
  fi
  (cd "$client" && own_bazel build --//assets:compiler=//built:bijou --execution_log_json_file="$client.json" \
    "${@:2}" //assets/... 2> "$client.log") || fail "$(cat "$client.log")"
  jq -r 'select(.mnemonic | startswith("Bijou")) | "\(.runner): \(.mnemonic) \(.listedOutputs[0] | sub(".*/bin/assets/"; ""))"' \
    "$client.json" | sort > runs
}

outputs() {
  (cd "$1/bazel-bin/assets" && find . -regextype egrep -type f \
    -regex '.*\.(bijou|h|S|bin|fbs|jsonl|manifest|[0-9]+)' -exec sha256sum {} + | sort -k 2)
}

test_remote_builds_equal_local_ones_and_are_cached() {
  build local
  outputs local > local.sums
  has local.sums items.bijou players.bijou help.bijou replies.h shard.3
  expect 1 grep -rlF -e "$TEST_TMPDIR" -e /execroot/ local/bazel-bin/assets/ \
    --include='*.'{bijou,h,S,fbs,jsonl,manifest,[0-9]}
  local actions
  actions=$(wc -l < runs)

  build first --config=remote
  expect 0 grep -c '^remote: ' runs
  is out "$actions"
  expect 0 grep -cE 'Bijou(Partition|Shard|Merge) sharded/players' runs
  is out 7
  outputs first | diff local.sums -
  expect 0 first/bazel-bin/assets/sharded/sharded
  is out '60000 players, and 256 seats on glacier.'

  build second --config=remote
  expect 0 jq -s 'map(select(.runner != "remote cache hit")) | length' second.json
  is out 0
  expect 0 grep -c '^remote cache hit: ' runs
  is out "$actions"

  # No key changes, so no shard is built again.
  sed -i s/Common,12/Common,13/ second/assets/game/items.csv
  sed -i s/256/257/ second/assets/sharded/west.csv
  build second --config=remote
  sed 's/[._].*//' runs > ran
  is ran 'remote: BijouCompile game/items' 'remote: BijouMerge sharded/servers' \
    'remote: BijouPartition sharded/servers'
}

run_tests
