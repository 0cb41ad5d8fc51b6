#include "compiler/index/hashing/hashes.h"

#include <algorithm>

#include "compiler/base/exceptions.h"

namespace bijou::compiler {

size_t Hashes::CountWhile(absl::FunctionRef<bool(uint64_t)> is_before) const {
  Room room;
  size_t first = 0;
  for (size_t end = size_; first < end;) {
    const size_t middle = first + (end - first) / 2;
    if (is_before(Read(middle, middle + 1, room)[0])) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first;
}

std::span<const uint64_t> Hashes::ReadFromFile(size_t begin, size_t end,
                                               Room& room) const {
  if (room.size() < end - begin) room = Room((end - begin) * 17 / 16);
  const std::span<uint64_t> out(room.data(), end - begin);
  const auto held = head_.subspan(std::min(begin, head_.size()));
  std::copy(held.begin(), held.end(), out.begin());
  const std::span<uint64_t> rest = out.subspan(held.size());
  const absl::Status status =
      file_->ReadAt((begin + held.size()) * sizeof(uint64_t),
                    {reinterpret_cast<char*>(rest.data()), rest.size_bytes()});
  if (!status.ok()) throw StatusException(status);
  return out;
}

}  // namespace bijou::compiler
