#include "compiler/shard/merge.h"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include "bijou/index.h"
#include "compiler/asset/index/index_asset.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/index/limits.h"
#include "compiler/shard/parts.h"

namespace bijou::compiler {
namespace {

// How `shard` is not of the build of `usual`; empty if it is.
std::string DifferenceOf(const StepContents& shard, const StepContents& usual) {
  if (shard.shard_count != usual.shard_count) {
    return Cat("it is one of ", shard.shard_count, " and not of ",
               usual.shard_count);
  }
  if (!shard.HashesLike(usual) || shard.key_count != usual.key_count ||
      shard.key_digest != usual.key_digest) {
    return "it was built from other keys, or without one of their parts";
  }
  const bool has_same_flags = shard.index_spec == usual.index_spec &&
                              shard.fingerprint_bits == usual.fingerprint_bits;
  return has_same_flags ? "" : "it has another --index or --fingerprint-bits";
}

// One of those that most others agree with.
const StepFile& MostUsual(const std::deque<StepFile>& files) {
  std::map<std::tuple<uint32_t, uint64_t, std::string, uint32_t>, size_t> votes;
  const StepFile* usual = &files.front();
  size_t most = 0;
  for (const StepFile& file : files) {
    const StepContents& own = file.contents;
    if (++votes[{own.shard_count, own.key_digest, own.index_spec,
                 own.fingerprint_bits}] > most) {
      ++most;
      usual = &file;
    }
  }
  return *usual;
}

absl::StatusOr<std::vector<const StepFile*>> InOrder(
    const std::deque<StepFile>& files) {
  const StepFile& usual = MostUsual(files);
  std::vector<const StepFile*> ordered(usual.contents.shard_count);
  Diagnostics diagnostics;
  for (const StepFile& file : files) {
    const uint32_t number = file.contents.shard;
    if (const std::string difference =
            DifferenceOf(file.contents, usual.contents);
        !difference.empty()) {
      diagnostics.Error({file.path()}, "this shard does not belong with ",
                        usual.path(), ": ", difference);
    } else if (ordered[number] != nullptr) {
      diagnostics.Error({file.path()}, "shard ", number,
                        " is given twice, first as ", ordered[number]->path());
    } else {
      ordered[number] = &file;
    }
  }
  for (size_t number = 0; number < ordered.size(); ++number) {
    if (ordered[number] != nullptr) continue;
    diagnostics.Error({"bijou"}, "shard ", number, " is missing; the build of ",
                      usual.path(), " has shards 0 to ", ordered.size() - 1);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return ordered;
}

}  // namespace

absl::StatusOr<ShardSet> ShardSet::Read(std::span<const std::string> paths) {
  BIJOU_ASSIGN_OR_RETURN(const std::deque<StepFile> files,
                         OpenStepFiles(paths, step::Kind::Shard));
  BIJOU_ASSIGN_OR_RETURN(const std::vector<const StepFile*> ordered,
                         InOrder(files));
  ShardSet set;
  set.first_path_ = ordered[0]->path();
  set.contents_ = ordered[0]->contents;
  for (const StepFile* file : ordered) BIJOU_RETURN_IF_ERROR(set.Add(*file));
  return set;
}

absl::Status ShardSet::Add(const StepFile& file) {
  const step::Block& block = file.contents.blocks[0];
  LargeArray<char> bytes(block.size());
  BIJOU_RETURN_IF_ERROR(file.file.ReadAt(block.offset(), bytes.span()));
  const Result<BasicIndex<Sharded>> index = BasicIndex<Sharded>::Open(bytes);
  const auto& parts = index->parts();
  const uint32_t width = index->empty() ? 0 : fingerprint_bits();
  if (!index.ok() ||
      EncodedKeys::ChecksumOf(AsText(bytes)) != block.checksum() ||
      parts.index.shard_count != 1 || index->fingerprint_bits() != width ||
      fingerprint_bits() > internal::PackedInts::kMaxWidth ||
      index->size() > index->range() ||
      file.contents.index_size >= parts.index.size ||
      file.contents.index_size < parts.index.size - parts.index.At(0).table()) {
    return FileError(file.path(), "the file is damaged");
  }
  const Shard& shard = shards_.emplace_back(
      Shard::Of(parts.index, parts.scheme.count, file.contents.index_size));
  for (uint32_t slot = 0; fingerprint_bits() != 0 && slot < shard.slot_count;
       ++slot) {
    fingerprints_.Add(width == 0 ? 0 : parts.fingerprints[slot],
                      fingerprint_bits());
  }
  return absl::OkStatus();
}

bool ShardSet::is_minimal() const {
  return std::all_of(shards_.begin(), shards_.end(), [](const Shard& shard) {
    return shard.slot_count == shard.key_count;
  });
}

absl::StatusOr<Asset> ShardSet::ToIndexAsset() const {
  size_t count = 0;
  for (const Shard& shard : shards_) count += shard.key_count;
  if (count > kMaxKeys) return TooManyKeysError(first_path_);
  BIJOU_ASSIGN_OR_RETURN(
      BuiltIndex index,
      JoinShards(shards_, contents_.Scheme(count), first_path_));
  AssetWriter out(std::move(index));
  flatbuffers::Offset<fb::PackedInts> fingerprints;
  if (count != 0 && fingerprint_bits() != 0) {
    BIJOU_RETURN_IF_ERROR(out.Reserve(fingerprints_.size() / 8, first_path_));
    fingerprints =
        fb::CreatePackedInts(out, static_cast<uint8_t>(fingerprint_bits()),
                             fingerprints_.Write(sizeof(uint64_t), out));
  }
  BIJOU_ASSIGN_OR_RETURN(Asset asset,
                         SealIndexAsset(contents_.format(), fingerprints, out));
  if (Index::Open(asset.bytes()).ok()) return asset;
  return FileError(first_path_, "the shards do not fit together");
}

absl::StatusOr<BuiltIndex> ShardSet::IndexFor(SettledKeys keys,
                                              ThreadPool& pool) const {
  const KeySet& source = *keys.source;
  const internal::KeyScheme scheme = keys.FirstScheme();
  StepContents own;
  own.SetKeys(source.format(), scheme);
  if (own.HashesLike(contents_) && source.size() == contents_.key_count &&
      DigestKeys(source, scheme, pool) == contents_.key_digest) {
    return JoinShards(shards_, std::move(keys));
  }
  return FileError(first_path_,
                   "the shards were built from other keys than the sources "
                   "have; give `partition` and `merge` the same sources and "
                   "flags");
}

}  // namespace bijou::compiler
