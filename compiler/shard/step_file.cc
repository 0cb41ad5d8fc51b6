#include "compiler/shard/step_file.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "bijou/any_index.h"
#include "bijou/version.h"
#include "compiler/base/large_array.h"
#include "compiler/base/status.h"
#include "compiler/model/keys/encoded_keys.h"

namespace bijou::compiler {
namespace {

// The size of the contents, their checksum, and the mark with the release.
using Footer = std::array<uint64_t, 3>;
constexpr uint64_t kStepMark = uint64_t{0x53554f4a42} << 24 |
                               BIJOU_VERSION_MAJOR << 16 |
                               BIJOU_VERSION_MINOR << 8 | BIJOU_VERSION_PATCH;

bool IsSound(const StepContents& contents, uint64_t blocks_size) {
  const auto is_key = [](const step::KeyColumn& column) {
    if (column.type() > reflection::String) return false;
    const auto type = static_cast<BaseType>(column.type());
    return type == reflection::String || IsInteger(type);
  };
  const auto is_inside = [&](const step::Block& block) {
    return block.offset() <= blocks_size &&
           block.size() <= blocks_size - block.offset() &&
           block.key_count() <= block.size() &&
           (contents.kind == step::Kind::Shard ||
            block.source() < contents.sources.size());
  };
  return contents.shard < contents.shard_count &&
         contents.shard_count <= internal::kMaxShards &&
         !contents.key_format.empty() &&
         std::all_of(contents.key_format.begin(), contents.key_format.end(),
                     is_key) &&
         std::all_of(contents.blocks.begin(), contents.blocks.end(),
                     is_inside) &&
         (contents.kind == step::Kind::Part || contents.blocks.size() == 1);
}

absl::StatusOr<StepFile> OpenStepFile(const std::string& path,
                                      step::Kind kind) {
  BIJOU_ASSIGN_OR_RETURN(File file, File::Open(path));
  const absl::Status foreign = FileError(
      path, "this is not a whole file from `bijou ",
      kind == step::Kind::Part ? "partition" : "shard", "` of this release");
  Footer footer;
  if (file.size() < sizeof(footer)) return foreign;
  const uint64_t end = file.size() - sizeof(footer);
  BIJOU_RETURN_IF_ERROR(
      file.ReadAt(end, {reinterpret_cast<char*>(&footer), sizeof(footer)}));
  for (uint64_t& word : footer) word = flatbuffers::EndianScalar(word);
  const auto [size, checksum, mark] = footer;
  if (mark != kStepMark || size > end || size >= FLATBUFFERS_MAX_BUFFER_SIZE) {
    return foreign;
  }
  LargeArray<char> bytes(size);
  BIJOU_RETURN_IF_ERROR(file.ReadAt(end - size, bytes.span()));
  flatbuffers::Verifier verifier(reinterpret_cast<const uint8_t*>(bytes.data()),
                                 size);
  StepContents contents;
  if (EncodedKeys::ChecksumOf({bytes.data(), size}) == checksum &&
      step::VerifyContentsBuffer(verifier)) {
    step::GetContents(bytes.data())->UnPackTo(&contents);
  }
  if (!IsSound(contents, end - size)) {
    return FileError(path, "the file is damaged");
  }
  if (contents.kind != kind) return foreign;
  return StepFile{std::move(file), std::move(contents)};
}

}  // namespace

void StepContents::SetKeys(const KeyFormat& keys,
                           const internal::KeyScheme& scheme) {
  const auto add = [&](const KeyFormat& column) {
    key_format.emplace_back(static_cast<uint8_t>(column.type),
                            column.radix == Radix::kHex);
  };
  add(keys);
  for (const KeyFormat& part : keys.parts) add(part);
  ignore_case = scheme.ignore_case;
  uses_xxh32 = scheme.hash == KeyHash::kXxh32;
}

KeyFormat StepContents::format() const {
  std::vector<KeyFormat> columns;
  for (const step::KeyColumn& column : key_format) {
    columns.push_back({static_cast<BaseType>(column.type()),
                       column.hex() ? Radix::kHex : Radix::kDecimal});
  }
  return {
      columns[0].type, columns[0].radix, {columns.begin() + 1, columns.end()}};
}

internal::KeyScheme StepContents::Scheme(size_t count) const {
  return internal::KeyScheme::For(
      format().key_type(), static_cast<uint32_t>(count), ignore_case, 0,
      uses_xxh32 ? KeyHash::kXxh32 : KeyHash::kXxh3);
}

bool StepContents::HashesLike(const StepContents& other) const {
  return format().key_type() == other.format().key_type() &&
         ignore_case == other.ignore_case && uses_xxh32 == other.uses_xxh32;
}

absl::StatusOr<step::Block> BlockAppender::Append(std::string_view bytes,
                                                  uint32_t key_count,
                                                  uint32_t source) {
  BIJOU_RETURN_IF_ERROR(file_->WriteAt(size_, bytes));
  return step::Block(std::exchange(size_, size_ + bytes.size()),
                     EncodedKeys::ChecksumOf(bytes),
                     static_cast<uint32_t>(bytes.size()), key_count, source);
}

absl::Status BlockAppender::Finish(const StepContents& contents) {
  flatbuffers::FlatBufferBuilder out;
  out.Finish(step::Contents::Pack(out, &contents));
  BIJOU_ASSIGN_OR_RETURN(
      const step::Block stored,
      Append({reinterpret_cast<const char*>(out.GetBufferPointer()),
              out.GetSize()}));
  Footer footer = {stored.size(), stored.checksum(), kStepMark};
  for (uint64_t& word : footer) word = flatbuffers::EndianScalar(word);
  return Append({reinterpret_cast<const char*>(&footer), sizeof(footer)})
      .status();
}

bool MayBeStepFile(const std::string& path, step::Kind kind) {
  constexpr int kReleaseBits = 24;
  const absl::StatusOr<File> file = File::Open(path);
  uint64_t mark = 0;
  return file.ok() && file->size() >= sizeof(Footer) &&
         file->ReadAt(file->size() - sizeof(mark),
                      {reinterpret_cast<char*>(&mark), sizeof(mark)})
             .ok() &&
         flatbuffers::EndianScalar(mark) >> kReleaseBits ==
             kStepMark >> kReleaseBits &&
         !OpenStepFile(path, kind == step::Kind::Part ? step::Kind::Shard
                                                      : step::Kind::Part)
              .ok();
}

absl::StatusOr<std::deque<StepFile>> OpenStepFiles(
    std::span<const std::string> paths, step::Kind kind) {
  std::deque<StepFile> files;
  Diagnostics diagnostics;
  for (const std::string& path : paths) {
    absl::StatusOr<StepFile> file = OpenStepFile(path, kind);
    if (file.ok()) {
      files.push_back(*std::move(file));
    } else {
      diagnostics.Add(file.status());
    }
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return files;
}

}  // namespace bijou::compiler
