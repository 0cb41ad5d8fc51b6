#include "compiler/asset/pack/check_pack.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

// Neighbours share their blocks, so one read serves many lookups.
class ObjectFinder {
 public:
  ObjectFinder(const Pack& pack, const PackOutput& out)
      : pack_(pack), out_(out) {}

  // Gives nothing if the object is missing or damaged.
  absl::StatusOr<std::optional<uint64_t>> SizeOf(std::string_view name) {
    const bijou::Extent extent = pack_.Locate(name);
    if (extent.size > kWindowSize / 2) return SizeOfLarge(name);
    if (extent.offset < window_start_ ||
        extent.offset + extent.size > window_start_ + window_.size()) {
      window_start_ = extent.offset;
      window_.resize(std::min(kWindowSize, pack_.file_size() - window_start_));
      BIJOU_RETURN_IF_ERROR(out_.ReadAt(window_start_, window_));
    }
    const Result<PackObject> object = pack_.FindIn(
        name, {window_.data() + (extent.offset - window_start_), extent.size});
    return object.ok() ? std::optional(object->size()) : std::nullopt;
  }

 private:
  static constexpr uint64_t kWindowSize = 64 << 10;

  // Stops at the object's header.
  absl::StatusOr<std::optional<uint64_t>> SizeOfLarge(std::string_view name) {
    stream_buffer_.resize(PackStream::BufferSize(pack_));
    PackStream stream(pack_, name, stream_buffer_);
    PackStream::Step step = stream.Next();
    for (; step == PackStream::kRead; step = stream.Next()) {
      BIJOU_RETURN_IF_ERROR(out_.ReadAt(
          stream.offset(), {stream_buffer_.data(), stream.room().size()}));
      stream.Filled(stream.room().size());
    }
    return step == PackStream::kObject ? std::optional(stream.size())
                                       : std::nullopt;
  }

  const Pack& pack_;
  const PackOutput& out_;
  uint64_t window_start_ = 0;
  std::vector<char> window_;
  std::vector<char> stream_buffer_;
};

}  // namespace

absl::Status CheckPack(Bytes head, const PackOutput& out,
                       const PackObjects& objects,
                       const SettledObjects& settled, ThreadPool& pool) {
  const Result<Pack> pack = Pack::Open(head);
  if (!pack.ok()) return InternalError(pack.message());
  const std::span<const SettledObjects::Object> written = settled.order;
  Diagnostics diagnostics;
  constexpr size_t kRun = 4096;
  diagnostics.ForEach(pool, (written.size() + kRun - 1) / kRun,
                      [&](size_t run, Diagnostics& own) {
                        ObjectFinder finder(*pack, out);
                        const size_t count =
                            std::min(kRun, written.size() - run * kRun);
                        const std::vector<DescribedObject> described =
                            LookUp(objects, written.subspan(run * kRun, count));
                        for (size_t i = 0; i < count; ++i) {
                          PrefetchNameAhead(described, i);
                          const PackObjects::Entry& entry = described[i].entry;
                          const absl::StatusOr<std::optional<uint64_t>> size =
                              finder.SizeOf(entry.name);
                          if (!size.ok()) return own.Add(size.status());
                          if (*size != entry.size) {
                            return own.Add(InternalError(
                                "the pack does not find ", Quoted(entry.name)));
                          }
                        }
                      });
  return diagnostics.status();
}

}  // namespace bijou::compiler
