#include "compiler/asset/reader/pack_file.h"

#include <algorithm>
#include <map>

#include "bijou/pack_stream.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

std::string PackFile::Object::Json() const {
  return Cat(R"({"size": )", size, R"(, "stored_size": )", stored_size,
             R"(, "xxh3": ")", absl::Hex(hash, absl::kZeroPad16), "\"}");
}

absl::StatusOr<std::vector<PackFile::Object>> PackFile::Scan(
    std::optional<std::string_view> name, std::ostream* contents) const {
  constexpr uint64_t kLargeRead = 1 << 20;
  std::vector<char> buffer(
      PackStream::BufferSize(pack_) +
      std::min(name ? pack_.Locate(*name).size : kLargeRead, kLargeRead));
  PackStream stream =
      name ? PackStream(pack_, *name, buffer) : PackStream(pack_, buffer);
  std::vector<Object> objects;
  XXH3_state_t hash;
  XXH3_64bits_reset(&hash);
  for (PackStream::Step step = PackStream::kRead; step != PackStream::kEnd;) {
    step = stream.Next();
    if (step == PackStream::kRead) {
      BIJOU_RETURN_IF_ERROR(
          read_(stream.offset(), {buffer.data(), stream.room().size()}));
      stream.Filled(stream.room().size());
    } else if (step == PackStream::kData) {
      XXH3_64bits_update(&hash, stream.data().data(), stream.data().size());
      if (contents != nullptr) {
        contents->write(reinterpret_cast<const char*>(stream.data().data()),
                        static_cast<std::streamsize>(stream.data().size()));
      }
    } else {
      if (!objects.empty()) objects.back().hash = XXH3_64bits_digest(&hash);
      XXH3_64bits_reset(&hash);
      if (step == PackStream::kObject) {
        objects.push_back({std::string(stream.name()), stream.size(),
                           stream.stored_size(), 0});
      }
    }
  }
  if (stream.status() != Status::kOk &&
      stream.status() != Status::kNoSuchObject) {
    const std::string last = objects.empty() ? "" : objects.back().name;
    return FileError(path_, StatusMessage(stream.status()),
                     ", near the object ", Quoted(name.value_or(last)));
  }
  std::sort(objects.begin(), objects.end(),
            [](const Object& a, const Object& b) { return a.name < b.name; });
  return objects;
}

absl::StatusOr<std::optional<std::string>> PackFile::Describe(
    std::string_view name) const {
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> found, Scan(name));
  return found.empty() ? std::nullopt : std::optional(found[0].Json());
}

absl::Status PackFile::Extract(std::string_view name, std::ostream& out) const {
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> found, Scan(name));
  if (found.empty()) {
    return FileError(path_, "there is no object ", Quoted(name),
                     "; `bijou dump` lists them");
  }
  return Scan(name, &out).status();
}

absl::Status PackFile::Dump(std::ostream& out) const {
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> objects, Scan(std::nullopt));
  for (const Object& object : objects) {
    out << Cat(R"({"key": )", JsonString(object.name), R"(, "value": )",
               object.Json(), "}\n");
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> PackFile::Diff(const PackFile& after,
                                      std::ostream& out) const {
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> old_objects,
                         Scan(std::nullopt));
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> new_objects,
                         after.Scan(std::nullopt));
  const bool ignores_case = pack_.ignores_case() && after.pack_.ignores_case();
  const auto key_of = [&](const Object& object) {
    return ignores_case ? LowerCase(object.name) : object.name;
  };
  std::map<std::string, std::pair<const Object*, const Object*>> both;
  for (const Object& object : old_objects) both[key_of(object)].first = &object;
  for (const Object& object : new_objects) {
    both[key_of(object)].second = &object;
  }
  size_t changes = 0;
  for (const auto& [key, versions] : both) {
    const auto [was, is] = versions;
    if (was != nullptr && is != nullptr && was->hash == is->hash) continue;
    ++changes;
    out << Cat(R"({"change": ")",
               was == nullptr  ? "added"
               : is == nullptr ? "removed"
                               : "changed",
               R"(", "key": )", JsonString((is == nullptr ? was : is)->name),
               was == nullptr ? "" : R"(, "old": )" + was->Json(),
               is == nullptr ? "" : R"(, "new": )" + is->Json(), "}\n");
  }
  return changes;
}

absl::Status PackFile::Check() const {
  BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> objects, Scan(std::nullopt));
  for (const Object& object : objects) {
    BIJOU_ASSIGN_OR_RETURN(const std::vector<Object> found, Scan(object.name));
    if (found.empty()) {
      return FileError(path_, "the name ", Quoted(object.name),
                       " does not find its object");
    }
  }
  return absl::OkStatus();
}

}  // namespace bijou::compiler
