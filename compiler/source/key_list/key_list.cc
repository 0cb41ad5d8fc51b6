#include "compiler/source/key_list/key_list.h"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/keys/encoded_keys.h"
#include "compiler/source/common/other_formats.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/encoding/guess.h"
#include "compiler/source/key_list/lines.h"
#include "compiler/source/key_list/look_alikes.h"

namespace bijou::compiler {
namespace {

// How much of a file that stays on disk is read at once. Under a memory limit
// it bounds a line.
constexpr size_t kWindowSize = size_t{4} << 20;

// A larger file stays on disk even without a limit. Reading it again from the
// system's cache, a block at a time, costs less than fresh memory for all of
// it.
constexpr uint64_t kMostLoadedBytes = 4 * kWindowSize;

// A file that can be read more than once, which for a pipe is a copy.
struct Rereadable {
  static absl::StatusOr<Rereadable> Open(const std::string& path,
                                         const std::string& folder) {
    BIJOU_ASSIGN_OR_RETURN(File file, File::Open(path));
    if (const size_t size = file.size()) {
      return Rereadable{std::move(file), size};
    }
    BIJOU_ASSIGN_OR_RETURN(File copy, File::Temporary(folder));
    std::string piece(size_t{64} << 10, '\0');
    for (uint64_t size = 0;;) {
      BIJOU_ASSIGN_OR_RETURN(const size_t got, file.ReadSome(piece));
      if (got == 0) return Rereadable{std::move(copy), size};
      BIJOU_RETURN_IF_ERROR(copy.WriteAt(size, {piece.data(), got}));
      size += got;
    }
  }

  absl::Status Read(uint64_t begin, uint64_t end, std::string& out) const {
    out.resize(std::min(end, size) - begin);
    return file.ReadAt(begin, out);
  }

  // Where the text ends, if its last line ends are left out.
  absl::StatusOr<uint64_t> EndOfText() const {
    std::string last;
    for (uint64_t end = size; end != 0; end -= last.size()) {
      BIJOU_RETURN_IF_ERROR(
          Read(end - std::min<uint64_t>(end, 4096), end, last));
      if (const size_t at = last.find_last_not_of("\r\n"); at != last.npos) {
        return end - last.size() + at + 1;
      }
    }
    return 0;
  }

  File file;
  uint64_t size;
};

bool IsWrittenInHex(std::string_view key) {
  return (key.starts_with("0x") || key.starts_with("0X")) &&
         ParseScalar(key, reflection::ULong).has_value();
}

void WarnIfNotUtf8(const TextPiece& piece, std::string_view path,
                   Diagnostics& diagnostics) {
  const std::string_view valid =
      piece.text.substr(0, ValidUtf8Prefix(piece.text));
  if (valid.size() == piece.text.size()) return;
  diagnostics.Warning(
      Warn::kEncoding, {path, piece.first_line + CountLineEnds(valid)},
      "this key is not UTF-8, so a lookup in UTF-8 misses it; name the file's "
      "encoding with --encoding, or pass --kind index to keep the bytes");
}

class KeyList : public EncodedKeys {
 public:
  KeyList(const KeyListOptions& options, MemoryLimit& memory, ThreadPool& pool,
          Diagnostics& diagnostics)
      : EncodedKeys(options.format.value_or(KeyFormat())),
        options_(options),
        skip_blank_(options.skip_blank_lines || !format().is_text()),
        memory_(memory),
        pool_(pool),
        diagnostics_(diagnostics) {}

  absl::Status Add(const std::string& path) {
    std::optional<FileFacts> facts_before;
    if (!memory_.is_set()) {
      const absl::StatusOr<FileFacts> facts = FileFacts::Of(path);
      if (!facts.ok() || facts->type != FileFacts::kRegular ||
          facts->size <= kMostLoadedBytes) {
        return AddLoaded(path);
      }
      facts_before = *facts;
    }
    BIJOU_ASSIGN_OR_RETURN(Rereadable source,
                           Rereadable::Open(path, memory_.folder));
    std::string start;
    BIJOU_RETURN_IF_ERROR(source.Read(0, kSampleSize, start));
    BIJOU_RETURN_IF_ERROR(CheckIsFetched(path, start));
    const bool is_converted = !options_.encoding.empty() ||
                              MarkedWideEncoding(start) != nullptr ||
                              GuessWideEncoding(start, source.size).is_sure;
    if (!is_converted && !options_.must_stay_in_memory) {
      BIJOU_RETURN_IF_ERROR(Examine(path, start, source.size));
      if (facts_before) watched_.emplace_back(path, *facts_before);
      return AddStreamed(paths_.emplace_back(path),
                         files_.emplace_back(std::move(source)));
    }
    if (!memory_.is_set()) return AddLoaded(path);
    const uint64_t needed = source.size * (is_converted ? 4 : 1);
    if (source.file.size() != source.size || !memory_.Allows(needed)) {
      return FileError(
          path,
          is_converted ? "text that is not UTF-8" : "an ordered index's keys",
          " must come from a file that fits in --max-memory; ",
          is_converted ? "convert it first" : "raise that");
    }
    memory_.held += needed;
    return AddLoaded(path);
  }

  absl::Status status() const override {
    for (const auto& [path, before] : watched_) {
      const absl::StatusOr<FileFacts> now = FileFacts::Of(path);
      if (!now.ok() || *now != before) return ChangedError(path);
    }
    return EncodedKeys::status();
  }

  // Call it after the last Add.
  void WarnIfAllHex() const {
    if (options_.format || !hex_source_ || !are_all_hex_) return;
    diagnostics_.Warning(
        Warn::kKeyType, {*hex_source_},
        "every key looks like 0x1f, but is stored as text, which a lookup by "
        "number misses; pass --key-type hex, or --key-type string");
  }

 private:
  // What CheckKeys finds in a piece.
  struct Tally {
    size_t keys = 0;
    size_t hex_keys = 0;
    size_t blank_keys = 0;
  };

  // Checks that a file of `size` bytes, which begins with `start`, is what it
  // will be read as.
  absl::Status Examine(const std::string& path, std::string_view start,
                       uint64_t size) {
    if (absl::Status status = CheckMayBeKeyList(path, start); !status.ok()) {
      return options_.takes_any_file ? absl::OkStatus() : status;
    }
    const char* wide = GuessWideEncoding(start, size).encoding;
    if (wide != nullptr && options_.encoding.empty()) {
      diagnostics_.Warning(
          Warn::kEncoding, {path},
          "the keys are read as bytes, though the file may be ", wide,
          "; settle that with --encoding ", wide, " or --encoding UTF-8");
    }
    if (start.starts_with(kUtf8Mark)) start.remove_prefix(kUtf8Mark.size());
    if (format().is_text()) WarnIfStructured(path, start, diagnostics_);
    return absl::OkStatus();
  }

  absl::Status AddLoaded(const std::string& path) {
    BIJOU_ASSIGN_OR_RETURN(TextFile file, TextFile::Read(path, pool_));
    if (!options_.encoding.empty() ||
        (!file.is_marked() &&
         GuessWideEncoding(file.text(), file.text().size()).is_sure)) {
      BIJOU_RETURN_IF_ERROR(
          file.Decode(options_.encoding, pool_, diagnostics_));
    }
    BIJOU_RETURN_IF_ERROR(Examine(path, file.text(), file.text().size()));
    const TextFile& kept = loaded_.emplace_back(std::move(file));
    std::string_view text = kept.text();
    while (!text.empty() && IsLineEnd(text.back())) text.remove_suffix(1);
    AddPieces(CutIntoPieces(text, 1, pool_), {kept.path()});
    return absl::OkStatus();
  }

  absl::Status AddStreamed(const std::string& path, const Rereadable& source) {
    BIJOU_ASSIGN_OR_RETURN(const uint64_t end, source.EndOfText());
    std::string window;
    uint64_t line = 1;
    for (uint64_t at = 0, window_size = kWindowSize; at < end;) {
      window.resize(std::min(end - at, window_size));
      BIJOU_RETURN_IF_ERROR(ReadInParallel(source.file, at, window, pool_));
      std::string_view text = window;
      const bool is_last = at + text.size() == end;
      if (!is_last) {
        // A CR at the very end may have its LF in the next window.
        const size_t last = text.find_last_of(
            "\r\n", text.size() - (text.back() == '\r' ? 2 : 1));
        if (last == text.npos && !memory_.is_set()) {
          window_size *= 2;
          continue;
        }
        if (last == text.npos) {
          return FileError(Place{path, line}.ToString(),
                           "with --max-memory, a line must be shorter than ",
                           kWindowSize >> 20, " MiB");
        }
        text = text.substr(0, last + 1);
      }
      while (at == 0 && text.starts_with(kUtf8Mark)) {
        text.remove_prefix(kUtf8Mark.size());
      }
      if (text.empty()) break;
      std::vector<TextPiece> pieces = CutIntoPieces(text, line, pool_);
      // The window has cut its last piece short, so the next one starts there.
      if (!is_last && pieces.size() > 1) pieces.pop_back();
      line = AddPieces(
          pieces,
          {.source = path,
           .file = &source.file,
           .offset = at + static_cast<size_t>(text.data() - window.data())});
      const std::string_view last = pieces.back().text;
      at += static_cast<size_t>(last.data() - window.data()) + last.size();
    }
    return absl::OkStatus();
  }

  // `whole` says where the first piece is from. Returns the line after the
  // last.
  uint64_t AddPieces(std::span<const TextPiece> pieces, const Encoded& whole) {
    if (pieces.empty()) return 1;
    const uint64_t last_line =
        pieces.back().first_line + CountLineEnds(pieces.back().text);
    std::vector<Encoded> blocks(pieces.size(), whole);
    std::vector<Tally> tallies(pieces.size());
    diagnostics_.ForEach(pool_, pieces.size(), [&](size_t i, Diagnostics& out) {
      const auto [piece, first_line] = pieces[i];
      const uint64_t end_line = i + 1 < pieces.size()
                                    ? pieces[i + 1].first_line
                                    : last_line + !IsLineEnd(piece.back());
      tallies[i] =
          CheckKeys(pieces[i], end_line - first_line, whole.source, out);
      blocks[i].first_line = first_line;
      blocks[i].size = piece.size();
      if (whole.file == nullptr) {
        blocks[i].bytes = piece.data();
      } else {
        blocks[i].offset +=
            static_cast<size_t>(piece.data() - pieces[0].text.data());
        if (memory_.is_set()) blocks[i].checksum = ChecksumOf(piece);
      }
    });
    for (size_t i = 0; i < pieces.size(); ++i) {
      const auto [keys, hex_keys, blank_keys] = tallies[i];
      AddEncoded(blocks[i], keys);
      are_all_hex_ &= hex_keys + blank_keys == keys;
      if (hex_keys != 0 && !hex_source_) hex_source_ = whole.source;
    }
    return last_line;
  }

  Tally CheckKeys(const TextPiece& piece, size_t lines, std::string_view path,
                  Diagnostics& out) const {
    if (format().is_text() && !options_.takes_any_file) {
      WarnIfNotUtf8(piece, path, out);
    }
    // Nearly always, the lines of a list of strings need no look one by one.
    if (format().is_text() && !piece.text.starts_with("0x") &&
        !piece.text.starts_with("0X") && !MayHaveBlankLines(piece.text)) {
      return {.keys = lines};
    }
    Tally tally;
    ForEachKey(piece, [&](std::string_view key, uint64_t line) {
      // Other lists pay for one look, at the first key of each piece.
      if (tally.hex_keys + tally.blank_keys == tally.keys++ &&
          !options_.format) {
        tally.hex_keys += IsWrittenInHex(key);
      }
      if (Trim(key).empty()) {
        ++tally.blank_keys;
        out.Warning(Warn::kBlankKey, {path, line},
                    "this blank line counts as a key; to leave such lines "
                    "out, pass --skip-blank-lines");
      } else if (!format().is_text() && !format().Parse(key)) {
        out.Error({path, line}, format().Complaint(key));
      }
    });
    return tally;
  }

  void Decode(std::string_view bytes, uint64_t first_line, KeyBuffer& buffer,
              std::vector<uint64_t>* lines) const override {
    const bool is_text = format().is_text();
    // The usual case has a loop without tests.
    if (is_text && !skip_blank_ && lines == nullptr) {
      return ForEachLine(bytes, [&](std::string_view key) {
        buffer.texts.emplace_back(key.data(), key.size());
      });
    }
    ForEachKey({bytes, first_line}, [&](std::string_view key, uint64_t line) {
      if (is_text) {
        buffer.texts.emplace_back(key.data(), key.size());
      } else {
        buffer.numbers.push_back(format().Parse(key).value_or(0));
      }
      if (lines != nullptr) lines->push_back(line);
    });
  }

  template <typename Function>
  void ForEachKey(const TextPiece& piece, Function function) const {
    uint64_t line = piece.first_line;
    ForEachLine(piece.text, [&](std::string_view key) {
      if (!skip_blank_ || !Trim(key).empty()) function(key, line);
      ++line;
    });
  }

  KeyListOptions options_;
  bool skip_blank_;
  bool are_all_hex_ = true;
  std::optional<std::string_view> hex_source_;  // The first with such a key.
  // These three are only used while the files are added.
  MemoryLimit& memory_;
  ThreadPool& pool_;
  Diagnostics& diagnostics_;
  std::deque<TextFile> loaded_;
  std::deque<Rereadable> files_;
  std::deque<std::string> paths_;  // Of `files_`.
  // Without a limit, a change to one of those is told from its size and time.
  // Checksums would take a tenth of the build.
  std::vector<std::pair<std::string, FileFacts>> watched_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<KeySet>> ReadKeyLists(
    std::span<const std::string> paths, const KeyListOptions& options,
    MemoryLimit& memory, ThreadPool& pool, Diagnostics& diagnostics) {
  auto keys = std::make_unique<KeyList>(options, memory, pool, diagnostics);
  for (const std::string& path : paths) BIJOU_RETURN_IF_ERROR(keys->Add(path));
  keys->WarnIfAllHex();
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return keys;
}

}  // namespace bijou::compiler
