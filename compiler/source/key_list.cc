#include "compiler/source/key_list.h"

#include <deque>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/source/text_file.h"

namespace bijou::compiler {
namespace {

class KeyList : public KeySet {
 public:
  KeyList(const KeyFormat& format, bool skip_blank_lines)
      : KeySet(format), skip_blank_(skip_blank_lines || !format.is_text()) {}

  void Add(TextFile file, ThreadPool& pool, Diagnostics& diagnostics) {
    const TextFile& kept = files_.emplace_back(std::move(file));
    std::string_view text = kept.text();
    while (!text.empty() && IsLineEnd(text.back())) text.remove_suffix(1);

    const std::vector<TextPiece> pieces = CutIntoPieces(text, 1, pool);
    std::vector<size_t> counts(pieces.size());
    diagnostics.ForEach(pool, pieces.size(), [&](size_t i, Diagnostics& out) {
      size_t count = 0;
      ForEachKey(pieces[i], [&](std::string_view key, uint64_t line) {
        ++count;
        if (Trim(key).empty()) {
          out.Warning({kept.path(), line},
                      "this blank line counts as a key; to leave such lines "
                      "out, pass --skip-blank-lines");
        } else if (!format().is_text() && !format().Parse(key)) {
          out.Error({kept.path(), line}, format().Complaint(key));
        }
      });
      counts[i] = count;
    });
    for (size_t i = 0; i < pieces.size(); ++i) {
      blocks_.push_back({&kept, pieces[i]});
      AddBlock(counts[i]);
    }
  }

  KeyBlock Read(size_t block, KeyBuffer& buffer) const override {
    buffer.texts.clear();
    buffer.numbers.clear();
    ForEachKey(blocks_[block].piece, [&](std::string_view key, uint64_t) {
      if (format().is_text()) {
        buffer.texts.push_back(key);
      } else {
        buffer.numbers.push_back(format().Parse(key).value_or(0));
      }
    });
    return {BlockStart(block), buffer.texts, buffer.numbers};
  }

  Place Locate(size_t ordinal) const override {
    const size_t block = BlockOf(ordinal);
    Place place{blocks_[block].file->path()};
    size_t at = BlockStart(block);
    ForEachKey(blocks_[block].piece, [&](std::string_view, uint64_t line) {
      if (at++ == ordinal) place.line = line;
    });
    return place;
  }

 private:
  struct Block {
    const TextFile* file;
    TextPiece piece;
  };

  template <typename Function>
  void ForEachKey(const TextPiece& piece, Function function) const {
    const char* end = piece.text.data() + piece.text.size();
    uint64_t line = piece.first_line;
    for (const char* at = piece.text.data(); at != end; ++line) {
      const char* line_end = FindLineEnd(at, end);
      const std::string_view key(at, line_end);
      if (!skip_blank_ || !Trim(key).empty()) function(key, line);
      at = SkipLineEnd(line_end, end);
    }
  }

  bool skip_blank_;
  std::deque<TextFile> files_;
  std::vector<Block> blocks_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<KeySet>> ReadKeyLists(
    std::span<const std::string> paths, const KeyFormat& format,
    const std::string& encoding, bool skip_blank_lines, ThreadPool& pool,
    Diagnostics& diagnostics) {
  auto keys = std::make_unique<KeyList>(format, skip_blank_lines);
  for (const std::string& path : paths) {
    BIJOU_ASSIGN_OR_RETURN(TextFile file, TextFile::Read(path, pool));
    if (!encoding.empty()) {
      BIJOU_RETURN_IF_ERROR(file.Decode(encoding, pool, diagnostics));
    }
    keys->Add(std::move(file), pool, diagnostics);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return keys;
}

}  // namespace bijou::compiler
