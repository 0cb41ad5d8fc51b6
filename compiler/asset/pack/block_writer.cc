#include "compiler/asset/pack/block_writer.h"

#include <algorithm>
#include <numeric>

#include "compiler/base/leb128.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

using internal::BlockMarker;
using internal::RecordHeader;

}  // namespace

void BlockWriter::BeginRecord(uint64_t hash, std::string_view name,
                              uint64_t size, uint64_t stored_size) {
  const bool is_compressed = stored_size < size;
  std::string header;
  AppendLeb128(name.size(), header);
  AppendLeb128(2 * stored_size + (is_compressed ? 1 : 0), header);
  if (is_compressed) AppendLeb128(size, header);
  header += static_cast<char>(std::accumulate(header.begin(), header.end(),
                                              int{RecordHeader::kSumStart}));
  if (first_start_ == kNoStart) {
    first_start_ = static_cast<uint32_t>(position_ % block_size());
    const BlockMarker marker(static_cast<uint32_t>(position_ >> block_shift_));
    header.insert(header.begin(), std::begin(marker.bytes),
                  std::end(marker.bytes));
  }
  hash_ = hash;
  record_end_ = position_ + header.size() + name.size() + stored_size +
                RecordHeader::kChecksumSize;
  longest_name_ = std::max(longest_name_, name.size());
  if (is_compressed) largest_compressed_ = std::max(largest_compressed_, size);
  Put(header);
  XXH32_reset(&checksum_, static_cast<uint32_t>(size));
  AddBytes(name);
}

void BlockWriter::AddBytes(std::string_view bytes) {
  XXH32_update(&checksum_, bytes.data(), bytes.size());
  Put(bytes);
}

void BlockWriter::EndRecord() {
  const uint32_t checksum = flatbuffers::EndianScalar(XXH32_digest(&checksum_));
  Put({reinterpret_cast<const char*>(&checksum), sizeof(checksum)});
}

void BlockWriter::Put(std::string_view bytes) {
  while (!bytes.empty()) {
    if (position_ % block_size() == 0) first_hashes_.push_back(hash_);
    const std::string_view part =
        bytes.substr(0, block_size() - position_ % block_size());
    pending_ += part;
    bytes.remove_prefix(part.size());
    position_ += part.size();
    has_end_ |= position_ == record_end_;
    if (position_ % block_size() == 0) EndBlock();
  }
}

// A lookup starts only in a block in which some record starts or ends.
void BlockWriter::EndBlock() {
  const auto block = static_cast<uint32_t>(first_hashes_.size() - 1);
  const auto* bytes = reinterpret_cast<const uint8_t*>(
      &pending_[pending_.size() - block_size()]);
  if (first_start_ == kNoStart
          ? has_end_
          : BlockMarker(block).FindIn(bytes, block_size()) != first_start_) {
    anchors_.insert(
        anchors_.end(),
        {block, std::min(first_start_, static_cast<uint32_t>(block_size()))});
  }
  first_start_ = kNoStart;
  has_end_ = false;
  if (pending_.size() >= size_t{1} << 20) Flush();
}

void BlockWriter::Flush() {
  if (status_.ok()) {
    status_ =
        out_.WriteAt(((first_block_ + first_hashes_.size()) << block_shift_) -
                         pending_.size(),
                     pending_);
  }
  pending_.clear();
}

Asset BlockWriter::Finish(const internal::KeyScheme& scheme, uint32_t bin_bits,
                          bool states_largest_frame) {
  const uint64_t records_size = position_;
  Put(std::string(-position_ % block_size(), '\0'));
  Flush();

  const auto blocks = static_cast<uint32_t>(first_hashes_.size());
  std::vector<uint32_t> before(size_t{blocks} + 1);
  std::vector<uint32_t> low(blocks);
  uint32_t most_blocks = 0;
  for (uint32_t block = 0, first_alike = 0, last_high = 0; block < blocks;
       ++block) {
    const internal::PaCHash::Bin bin =
        internal::PaCHash::BinOf(first_hashes_[block], blocks, bin_bits);
    ++before[bin.high + 1];
    low[block] = bin.low;
    if (bin.high != last_high || bin.low != low[first_alike]) {
      first_alike = block;
    }
    last_high = bin.high;
    most_blocks =
        std::max(most_blocks, block - first_alike + (first_alike == 0 ? 1 : 2));
  }
  std::partial_sum(before.begin(), before.end(), before.begin());

  flatbuffers::FlatBufferBuilder buffer = BuiltIndex::NewBuffer();
  const auto stored_low = WritePackedInts(low, bin_bits, buffer);
  const StoredIndex index(fb::CreatePaCHash(
      buffer, WriteEliasFano(before, buffer, SelectGoal::kHardlyAny),
      stored_low));
  const bool has_short_frames =
      largest_compressed_ < internal::PackFrame::SizeFor(block_shift_);
  const auto largest_frame = static_cast<uint32_t>(
      states_largest_frame && has_short_frames ? largest_compressed_ : 0);
  AssetWriter out({std::move(buffer), index, scheme});
  return out.Seal(
      KeyFormat(),
      fb::CreatePackContent(
          out, static_cast<uint8_t>(block_shift_), first_block_, records_size,
          most_blocks, static_cast<uint32_t>(longest_name_),
          largest_compressed_ != 0, out.CreateVector(anchors_), largest_frame));
}

}  // namespace bijou::compiler
