#include "compiler/asset/pack/pack_asset.h"

#include <algorithm>
#include <bit>
#include <new>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "bijou/internal/ordered.h"
#include "bijou/internal/pack_format.h"
#include "compiler/asset/pack/block_writer.h"
#include "compiler/base/large_array.h"
#include "compiler/base/status.h"
#include "compiler/index/limits.h"
#include "lz4hc.h"

namespace bijou::compiler {
namespace {

using internal::PackParts;

using OrderedObject = SettledObjects::Object;

// Hashes are spread evenly, so their top bits alone deal the objects to groups
// of a few, which are then quick to sort.
template <typename Precedes>
std::vector<OrderedObject> SortByHash(std::span<const uint64_t> hashes,
                                      Precedes precedes) {
  const int bits = static_cast<int>(std::bit_width(hashes.size() / 8 | 1));
  std::vector<size_t> next(size_t{1} << bits);
  for (const uint64_t hash : hashes) ++next[hash >> (64 - bits)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), size_t{0});
  std::vector<OrderedObject> sorted(hashes.size());
  for (size_t i = 0; i < hashes.size(); ++i) {
    sorted[next[hashes[i] >> (64 - bits)]++] = {hashes[i], i};
  }
  // Objects of the same name keep their order.
  const auto by_name_and_number = [&](const auto& a, const auto& b) {
    if (a.hash != b.hash) return a.hash < b.hash;
    return precedes(a, b) || (!precedes(b, a) && a.number < b.number);
  };
  size_t start = 0;
  for (const size_t end : next) {
    std::sort(sorted.data() + std::exchange(start, end), sorted.data() + end,
              by_name_and_number);
  }
  return sorted;
}

// By hash, without those that another of the same name replaces.
std::vector<OrderedObject> OrderObjects(const PackObjects& objects,
                                        const internal::KeyScheme& scheme,
                                        DuplicatePolicy policy,
                                        Diagnostics& diagnostics) {
  LargeArray<uint64_t> hashes(objects.count());
  for (size_t i = 0; i < hashes.size(); ++i) {
    const PackObjects::Entry entry = objects.At(i);
    if (entry.name.size() > PackParts::kMaxNameSize) {
      diagnostics.Error({entry.origin}, "a name in a pack may have at most ",
                        WithCommas(PackParts::kMaxNameSize), " bytes");
    }
    hashes[i] = scheme.HashGenerally(entry.name);
  }
  const auto precedes = [&](const OrderedObject& a, const OrderedObject& b) {
    return a.hash != b.hash ? a.hash < b.hash
                            : internal::CompareText(objects.At(a.number).name,
                                                    objects.At(b.number).name,
                                                    scheme.ignore_case) < 0;
  };
  std::vector<OrderedObject> all = SortByHash(hashes.span(), precedes);
  size_t kept = 0;
  for (const OrderedObject& object : all) {
    if (kept == 0 || precedes(all[kept - 1], object)) {
      all[kept++] = object;
      continue;
    }
    const PackObjects::Entry entry = objects.At(object.number);
    const PackObjects::Entry earlier = objects.At(all[kept - 1].number);
    if (entry.layer > earlier.layer || policy == DuplicatePolicy::kLast) {
      all[kept - 1] = object;
    } else if (policy != DuplicatePolicy::kFirst) {
      diagnostics.Error(
          {entry.origin}, "the name ", Quoted(entry.name), " is also that of ",
          earlier.origin,
          "; remove one, or choose with --duplicates first or last");
    }
  }
  all.resize(kept);
  return all;
}

std::string CompressFrames(std::string_view plain, size_t frame_size) {
  // Higher levels gain about a percent, and take several times as long.
  constexpr int kLevel = 5;
  constexpr size_t kHeaderSize = internal::PackFrame::kHeaderSize;
  std::string out;
  for (size_t at = 0; at < plain.size(); at += frame_size) {
    const std::string_view frame = plain.substr(at, frame_size);
    const size_t start = out.size() + kHeaderSize;
    out.resize(start + frame.size());
    const int size = LZ4_compress_HC(
        frame.data(), &out[start], static_cast<int>(frame.size()),
        static_cast<int>(frame.size() - 1), kLevel);
    out[start - 2] = static_cast<char>(size);
    out[start - 1] = static_cast<char>(size >> 8);
    if (size == 0) {
      frame.copy(&out[start], frame.size());
    } else {
      out.resize(start + size);
    }
  }
  return out;
}

// Threads read and compress a batch of pieces, which are then written in order.
class RecordWriter {
 public:
  RecordWriter(const PackObjects& objects, const PackOptions& options,
               ThreadPool& pool, BlockWriter& blocks, Progress& progress)
      : objects_(objects),
        compresses_(options.compress),
        frame_size_(
            internal::PackFrame::SizeFor(std::countr_zero(options.block_size))),
        pool_(pool),
        blocks_(blocks),
        progress_(progress) {}

  absl::Status Write(std::span<const OrderedObject> order) {
    for (size_t first = 0; first < order.size(); first += kBatchObjects) {
      const std::vector<Object> objects = LookUp(
          objects_,
          order.subspan(first, std::min(kBatchObjects, order.size() - first)));
      for (std::span<const Object> rest = objects; !rest.empty();) {
        size_t count = 1;
        for (uint64_t bytes = rest[0].entry.size;
             count < rest.size() &&
             (bytes += rest[count].entry.size) <= kBatchSize;) {
          ++count;
        }
        BIJOU_RETURN_IF_ERROR(rest[0].entry.size > kBatchSize
                                  ? WriteLarge(rest[0])
                                  : WriteBatch(rest.first(count)));
        BIJOU_RETURN_IF_ERROR(blocks_.status());
        rest = rest.subspan(count);
      }
    }
    return absl::OkStatus();
  }

 private:
  static constexpr uint64_t kPieceSize = 1 << 20;  // Whole frames.
  static constexpr uint64_t kBatchSize = 32 * kPieceSize;
  static constexpr size_t kBatchObjects = 4096;
  // A thread takes small pieces together, up to this many and this much.
  static constexpr size_t kTaskPieces = 32;
  static constexpr uint64_t kTaskSize = 64 << 10;

  using Object = DescribedObject;

  struct Piece {
    size_t object;
    uint64_t offset;  // In the object.
    size_t start;     // In `plain_`.
    size_t size;
    std::string packed;
  };

  size_t plain_size() const {
    return pieces_.empty() ? 0 : pieces_.back().start + pieces_.back().size;
  }
  std::string_view PlainOf(const Piece& piece) const {
    return {plain_.data() + piece.start, piece.size};
  }

  // An empty object has a piece too, so that it is checked like any other.
  void AddPieces(const Object& object, uint64_t first) {
    const uint64_t size = object.entry.size;
    uint64_t offset = first;
    do {
      const size_t start = plain_size();
      Piece& piece = pieces_.emplace_back();
      piece.object = object.number;
      piece.offset = offset;
      piece.start = start;
      piece.size = std::min(kPieceSize, size - offset);
    } while ((offset += kPieceSize) < std::min(size, first + kBatchSize));
  }

  absl::Status Load(bool compresses) {
    if (plain_.size() < plain_size()) {
      plain_ = {};  // Frees its memory first.
      plain_ = LargeArray<char>(std::bit_ceil(plain_size()));
    }
    std::vector<size_t> starts = {0};
    for (size_t i = 1; i <= pieces_.size(); ++i) {
      if (i == pieces_.size() || i - starts.back() == kTaskPieces ||
          pieces_[i].start - pieces_[starts.back()].start >= kTaskSize) {
        starts.push_back(i);
      }
    }
    Diagnostics diagnostics;
    diagnostics.ForEach(
        pool_, starts.size() - 1, [&](size_t task, Diagnostics& own) {
          for (size_t i = starts[task]; i < starts[task + 1]; ++i) {
            Piece& piece = pieces_[i];
            const absl::Status status =
                objects_.Read(piece.object, piece.offset,
                              {plain_.data() + piece.start, piece.size});
            if (!status.ok()) {
              own.Add(status);
            } else if (compresses) {
              piece.packed = CompressFrames(PlainOf(piece), frame_size_);
            }
          }
        });
    return diagnostics.status();
  }

  static uint64_t PackedSize(std::span<const Piece> pieces) {
    uint64_t size = 0;
    for (const Piece& piece : pieces) size += piece.packed.size();
    return size;
  }

  // Returns whether it is compressed, which must gain enough to be worth
  // unpacking.
  bool Begin(const Object& object, uint64_t packed_size) {
    const PackObjects::Entry& entry = object.entry;
    const bool is_compressed =
        compresses_ && packed_size + 4 + entry.size / 32 < entry.size;
    blocks_.BeginRecord(object.hash, entry.name, entry.size,
                        is_compressed ? packed_size : entry.size);
    return is_compressed;
  }

  void Add(std::span<const Piece> pieces, bool is_compressed) {
    for (const Piece& piece : pieces) {
      blocks_.AddBytes(is_compressed ? piece.packed : PlainOf(piece));
      progress_.Advance(piece.size);
    }
  }

  absl::Status WriteBatch(std::span<const Object> batch) {
    pieces_.clear();
    std::vector<size_t> starts = {0};
    for (const Object& object : batch) {
      AddPieces(object, 0);
      starts.push_back(pieces_.size());
    }
    BIJOU_RETURN_IF_ERROR(Load(compresses_));
    for (size_t i = 0; i < batch.size(); ++i) {
      PrefetchNameAhead(batch, i);
      const std::span<const Piece> own =
          std::span(pieces_).subspan(starts[i], starts[i + 1] - starts[i]);
      Add(own, Begin(batch[i], PackedSize(own)));
      blocks_.EndRecord();
    }
    return absl::OkStatus();
  }

  // The header needs the compressed size, so such an object is compressed
  // twice.
  absl::Status WriteLarge(const Object& object) {
    const auto load = [&](uint64_t first, bool compresses) {
      pieces_.clear();
      AddPieces(object, first);
      return Load(compresses);
    };
    uint64_t packed_size = 0;
    for (uint64_t first = 0; compresses_ && first < object.entry.size;
         first += kBatchSize) {
      BIJOU_RETURN_IF_ERROR(load(first, true));
      packed_size += PackedSize(pieces_);
    }
    const bool is_compressed = Begin(object, packed_size);
    for (uint64_t first = 0; first < object.entry.size && blocks_.status().ok();
         first += kBatchSize) {
      BIJOU_RETURN_IF_ERROR(load(first, is_compressed));
      Add(pieces_, is_compressed);
    }
    blocks_.EndRecord();
    return absl::OkStatus();
  }

  const PackObjects& objects_;
  bool compresses_;
  size_t frame_size_;
  ThreadPool& pool_;
  BlockWriter& blocks_;
  Progress& progress_;
  std::vector<Piece> pieces_;
  LargeArray<char> plain_{1};  // Of all the pieces, back to back.
};

}  // namespace

std::vector<DescribedObject> LookUp(const PackObjects& objects,
                                    std::span<const OrderedObject> some) {
  std::vector<DescribedObject> described(some.size());
  for (size_t i = 0; i < some.size(); ++i) {
    // In place, as a copy would wait for each entry before it asked for the
    // next.
    new (&described[i]) DescribedObject{some[i], objects.At(some[i].number)};
  }
  return described;
}

absl::StatusOr<SettledObjects> SettleObjects(const PackObjects& objects,
                                             const PackOptions& options,
                                             Diagnostics& diagnostics) {
  const auto scheme_for = [&](size_t count) {
    return internal::KeyScheme::For(KeyType::kString,
                                    static_cast<uint32_t>(count),
                                    options.ignore_case, 0, options.key_hash);
  };
  std::vector<OrderedObject> order =
      OrderObjects(objects, scheme_for(0), options.duplicates, diagnostics);
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return SettledObjects{scheme_for(order.size()), std::move(order)};
}

absl::StatusOr<PackLayout> LayOutPack(const PackObjects& objects,
                                      SettledObjects settled,
                                      const PackOptions& options) {
  const std::vector<OrderedObject>& order = settled.order;
  uint64_t contents = 0;
  uint64_t names = 0;
  for (const OrderedObject& object : order) {
    const PackObjects::Entry entry = objects.At(object.number);
    contents += entry.size;
    names += entry.name.size();
  }
  const uint64_t most_blocks =
      (contents + names +
       order.size() * (internal::RecordHeader::kMaxSize + 4)) /
          options.block_size +
      1;
  if (most_blocks > 1 << 30 || order.size() > kMaxKeys) {
    return UsageError(
        "the pack would have more than 2^30 blocks; raise --block-size");
  }
  // An estimate of the head: its small tables, a little over two bits and the
  // bits of a bin for each block, and eight bytes for each anchor.
  const uint32_t bin_bits = std::countr_zero(options.bins);
  const uint64_t likely_anchors =
      std::min<uint64_t>(most_blocks, order.size()) * 4 / options.block_size;
  const uint64_t head_room =
      360 + most_blocks * (16 * bin_bits + 33) / 128 + 8 * likely_anchors;
  return PackLayout{std::move(settled), head_room, contents};
}

absl::StatusOr<Asset> WritePack(const PackObjects& objects,
                                const PackLayout& layout,
                                const PackOptions& options, ThreadPool& pool,
                                PackOutput& out,
                                const ProgressListener* progress) {
  // The blocks are written before the head's size is known. If the room that is
  // left for it proves too small, they are written again.
  for (uint64_t room = layout.head_room;;) {
    const auto first_block = static_cast<uint32_t>(
        (room + options.block_size - 1) / options.block_size);
    BlockWriter blocks(std::countr_zero(options.block_size), first_block, out);
    Progress written(progress, layout.contents_size);
    BIJOU_RETURN_IF_ERROR(RecordWriter(objects, options, pool, blocks, written)
                              .Write(layout.objects.order));
    Asset head =
        blocks.Finish(layout.objects.scheme, std::countr_zero(options.bins),
                      options.states_largest_frame);
    BIJOU_RETURN_IF_ERROR(blocks.status());
    if (options.strip_checksum) head.StripChecksum();
    std::string padded(head.content());
    room = padded.size();
    if (room > uint64_t{first_block} * options.block_size) continue;
    padded.resize(size_t{first_block} * options.block_size);
    BIJOU_RETURN_IF_ERROR(out.WriteAt(0, padded));
    return head;
  }
}

}  // namespace bijou::compiler
