#!/usr/bin/env bash
# --device from the command line, and the kernels under other OpenCL compilers.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

export POCL_CACHE_DIR=$TEST_TMPDIR/pocl

test_a_table_is_the_same_on_the_device() {
  { echo id,group; seq 3000 | awk '{ print $1 "," $1 % 7 }'; } > t.csv
  bijou compile t.csv -o cpu.bijou --index recsplit --secondary group
  bijou compile t.csv -o device.bijou --index recsplit --secondary group --device opencl:0 --threads 1
  cmp cpu.bijou device.bijou
  expect 0 bijou devices
  has out scalar opencl:0
}

test_nothing_falls_back_to_the_cpu() {
  seq 100 > k.txt
  expect 2 bijou compile k.txt -o k.bijou --device opencl
  has err 'pilot8 has no GPU path' recsplit
  expect 2 bijou compile k.txt -o k.bijou --device cuda --index recsplit
  POCL_DEVICES=none expect 1 bijou compile k.txt -o k.bijou --device opencl --index recsplit
  has err 'no device'
  mkdir drivers
  export OCL_ICD_VENDORS=$PWD/drivers
  expect 1 bijou compile k.txt -o k.bijou --device opencl --index recsplit
  has err 'no OpenCL driver'
  [[ ! -e k.bijou ]]
  expect 0 bijou devices
  has out 'No OpenCL device'
}

test_the_compiler_starts_without_opencl() {
  expect 0 ldd "$runfiles/compiler/bijou"
  mv out libraries
  has libraries libc
  expect 1 grep -i opencl libraries
}

test_oclgrind_finds_no_race_or_divergent_barrier() {
  echo /usr/lib/oclgrind/liboclgrind-rt-icd.so > oclgrind.icd
  export OCL_ICD_VENDORS=$PWD OCLGRIND_DATA_RACES=1 OCLGRIND_UNIFORM_WRITES=1 OCLGRIND_CHECK_API=1 OCLGRIND_MAX_WGSIZE=12
  expect 0 bijou devices
  has out Oclgrind
  seq 75 > k.txt
  local spec
  for spec in recsplit:leaf=4 shockhash:leaf=9 shockhash:leaf=33 shockhash-bipartite:leaf=20 \
    shockhash-bipartite:leaf=37 phobic; do
    bijou compile k.txt -o cpu.bijou --index $spec
    expect 0 bijou compile k.txt -o device.bijou --index $spec --device opencl
    is err
    cmp cpu.bijou device.bijou
  done
}

test_the_kernels_compile_for_gpus() {
  local target
  for target in nvptx64-nvidia-nvcl 'amdgcn-amd-amdhsa -mcpu=gfx900'; do
    # shellcheck disable=SC2086
    clang -x cl -cl-std=CL1.2 -target $target -nogpulib -O2 -Wall -Werror -S "$runfiles/compiler/index/opencl/program.cl" -o program.s
    has program.s Split FindBijection FilterShock FilterBipartite PlaceBuckets
  done
}

run_tests
