// Lays records into blocks, and keeps what the head must say about those.

#ifndef BIJOU_COMPILER_ASSET_PACK_BLOCK_WRITER_H_
#define BIJOU_COMPILER_ASSET_PACK_BLOCK_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "bijou/internal/pack_format.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/pack/pack_output.h"

namespace bijou::compiler {

class BlockWriter {
 public:
  // The blocks start at block `first_block` of `out`.
  BlockWriter(uint32_t block_shift, uint32_t first_block, PackOutput& out)
      : block_shift_(block_shift), first_block_(first_block), out_(out) {}

  // The hashes must not fall. An object is compressed if it is stored in fewer
  // bytes than it has.
  void BeginRecord(uint64_t hash, std::string_view name, uint64_t size,
                   uint64_t stored_size);
  void AddBytes(std::string_view bytes);
  void EndRecord();

  // That of the first write that failed.
  const absl::Status& status() const { return status_; }

  // Writes the last blocks, and returns the head. A block has 2^`bin_bits`
  // bins. With `states_largest_frame`, the head has that field if it would
  // shrink a stream's buffer.
  Asset Finish(const internal::KeyScheme& scheme, uint32_t bin_bits,
               bool states_largest_frame);

 private:
  static constexpr uint32_t kNoStart = UINT32_MAX;

  size_t block_size() const { return size_t{1} << block_shift_; }
  void Put(std::string_view bytes);
  void EndBlock();
  void Flush();

  uint32_t block_shift_;
  uint32_t first_block_;
  PackOutput& out_;
  absl::Status status_;
  std::string pending_;  // Ends with the open block.
  uint64_t position_ = 0;

  // Of the open block.
  uint32_t first_start_ = kNoStart;
  bool has_end_ = false;

  // Of the open record.
  uint64_t hash_ = 0;
  uint64_t record_end_ = 0;
  XXH32_state_t checksum_ = {};

  std::vector<uint64_t> first_hashes_;  // By block.
  std::vector<uint32_t> anchors_;
  size_t longest_name_ = 0;
  uint64_t largest_compressed_ = 0;  // Before it was compressed.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_PACK_BLOCK_WRITER_H_
