#include "compiler/source/xlsx/zipped_xml.h"

#include <algorithm>
#include <array>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "bijou/internal/load.h"
#include "compiler/base/status.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"
#include "expat.h"
#include "minizip/unzip.h"

namespace bijou::compiler {
namespace {

std::string_view LocalName(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

// Libraries write a part's name with either slash, with one before it, and
// with or without escapes such as %20.
std::string PlainName(std::string_view name) {
  std::string plain;
  for (size_t at = 0; at < name.size(); ++at) {
    char c = name[at];
    if (c == '%' && at + 2 < name.size()) {
      if (const auto byte = ParseScalar(name.substr(at + 1, 2),
                                        reflection::UByte, Radix::kHex)) {
        c = static_cast<char>(*byte);
        at += 2;
      }
    }
    if (c == '\\') c = '/';
    if (c != '/' || (!plain.empty() && !plain.ends_with('/'))) plain += c;
    if (plain == "./") plain.clear();
  }
  return LowerCase(plain);
}

// NOLINTBEGIN(google-runtime-int): the library's own types.
zlib_filefunc64_def MemoryFunctions(ZippedXml::Stream& stream) {
  using Stream = ZippedXml::Stream;
  zlib_filefunc64_def functions = {};
  functions.opaque = &stream;
  functions.zopen64_file = [](void* opaque, const void*, int) {
    return opaque;
  };
  functions.zread_file = [](void* opaque, void*, void* out,
                            uLong size) -> uLong {
    auto& in = *static_cast<Stream*>(opaque);
    const size_t read = in.bytes.copy(static_cast<char*>(out), size, in.at);
    in.at += read;
    return read;
  };
  functions.ztell64_file = [](void* opaque, void*) -> ZPOS64_T {
    return static_cast<Stream*>(opaque)->at;
  };
  functions.zseek64_file = [](void* opaque, void*, ZPOS64_T offset,
                              int origin) -> long {
    auto& in = *static_cast<Stream*>(opaque);
    offset += origin == ZLIB_FILEFUNC_SEEK_CUR   ? in.at
              : origin == ZLIB_FILEFUNC_SEEK_END ? in.bytes.size()
                                                 : 0;
    if (offset > in.bytes.size()) return -1;
    in.at = offset;
    return 0;
  };
  functions.zclose_file =
      functions.zerror_file = [](void*, void*) { return 0; };
  return functions;
}
// NOLINTEND(google-runtime-int)

// Passes expat's events to a handler.
class XmlReader {
 public:
  XmlReader(std::string place, XmlHandler& handler)
      : place_(std::move(place)),
        handler_(handler),
        parser_(XML_ParserCreate(nullptr)) {
    XML_SetUserData(parser_, this);
    XML_SetElementHandler(
        parser_,
        [](void* self, const char* name, const char** pairs) {
          static_cast<XmlReader*>(self)->Start(name, pairs);
        },
        [](void* self, const char* name) {
          static_cast<XmlReader*>(self)->End(name);
        });
    XML_SetCharacterDataHandler(parser_, [](void* self, const char* text,
                                            int size) {
      static_cast<XmlReader*>(self)->AddText({text, static_cast<size_t>(size)});
    });
    // Only a document type can declare entities that expand without bound.
    XML_SetStartDoctypeDeclHandler(
        parser_, [](void* self, const char*, const char*, const char*, int) {
          static_cast<XmlReader*>(self)->Refuse("it has a DOCTYPE");
        });
  }
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  ~XmlReader() { XML_ParserFree(parser_); }

  // An empty `chunk` is the end.
  absl::Status Feed(std::string_view chunk) {
    if ((since_event_ += chunk.size()) > 2 * kMaxCellBytes) {
      Refuse(
          Cat("a cell or a tag is larger than ", kMaxCellBytes >> 20, " MiB"));
    } else if (XML_Parse(parser_, chunk.data(), static_cast<int>(chunk.size()),
                         chunk.empty()) == XML_STATUS_ERROR) {
      Refuse(XML_ErrorString(XML_GetErrorCode(parser_)));
    }
    return status_;
  }

 private:
  void Note(const absl::Status& status) {
    status_.Update(status);
    if (!status.ok()) XML_StopParser(parser_, XML_FALSE);
  }
  void Refuse(std::string_view cause) {
    Note(FileError(place_, "cannot read this part of the workbook: ", cause));
  }

  void Start(const char* name, const char** pairs) {
    constexpr size_t kMaxDepth = 256;
    if (++depth_ > kMaxDepth) Refuse("it nests too deep");
    text_.clear();
    since_event_ = 0;
    if (status_.ok()) {
      Note(handler_.Start(LocalName(name), XmlHandler::Attributes(pairs)));
    }
  }
  void End(const char* name) {
    --depth_;
    since_event_ = 0;
    if (status_.ok()) Note(handler_.End(LocalName(name), text_));
    text_.clear();
  }
  void AddText(std::string_view text) { text_ += text; }

  std::string place_;
  XmlHandler& handler_;
  XML_Parser parser_;
  std::string text_;
  size_t depth_ = 0;
  size_t since_event_ = 0;
  absl::Status status_;
};

}  // namespace

std::string_view XmlHandler::Attributes::operator[](
    std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    const bool is_namespace = std::string_view(pair[0]).starts_with("xmlns:");
    if (!is_namespace && LocalName(pair[0]) == name) return pair[1];
  }
  return {};
}

ZippedXml::ZippedXml(std::string_view bytes, std::string_view path)
    : stream_{bytes}, path_(path) {
  zlib_filefunc64_def functions = MemoryFunctions(stream_);
  archive_ = unzOpen2_64("", &functions);
  for (int status = unzGoToFirstFile(archive_); status == UNZ_OK;
       status = unzGoToNextFile(archive_)) {
    const uint64_t offset = unzGetOffset64(archive_);
    std::array<char, 512> name = {};
    unzGetCurrentFileInfo64(archive_, nullptr, name.data(), name.size() - 1,
                            nullptr, 0, nullptr, 0);
    entries_.try_emplace(PlainName(name.data()), offset);
    NarrowEntry(offset);
  }
}

// Minizip 1.1 overlooks Zip64 sizes on 64-bit systems, so they are moved to the
// 32-bit fields of the directory entry.
void ZippedXml::NarrowEntry(uint64_t offset) {
  using internal::Load;
  constexpr size_t kFixedSize = 46;
  const std::string_view entry =
      stream_.bytes.substr(std::min<uint64_t>(offset, stream_.bytes.size()));
  if (entry.size() < kFixedSize || !entry.starts_with("PK\1\2")) return;
  const auto after = [](std::string_view text, size_t size) {
    return text.substr(std::min(size, text.size()));
  };
  std::string_view extra = after(entry, kFixedSize + Load<uint16_t>(&entry[28]))
                               .substr(0, Load<uint16_t>(&entry[30]));
  while (extra.size() >= 4 && Load<uint16_t>(extra.data()) != 1) {
    extra = after(extra, 4 + Load<uint16_t>(&extra[2]));
  }
  extra = after(extra, 4);
  // The two sizes and the position, in the order of their wide forms.
  for (const size_t field : {24, 20, 42}) {
    if (Load<uint32_t>(&entry[field]) != UINT32_MAX || extra.size() < 8) {
      continue;
    }
    if (Load<uint64_t>(extra.data()) < UINT32_MAX) {
      if (narrowed_.empty()) stream_.bytes = narrowed_ = stream_.bytes;
      extra.copy(&narrowed_[offset + field], sizeof(uint32_t));
    }
    extra.remove_prefix(8);
  }
}

ZippedXml::~ZippedXml() { unzClose(archive_); }

bool ZippedXml::Has(const std::string& part) const {
  return entries_.contains(PlainName(part));
}

absl::Status ZippedXml::Read(const std::string& part, XmlHandler& handler) {
  XmlReader reader(Cat(path_, ":", part), handler);
  return Unzip(part,
               [&](std::string_view chunk) { return reader.Feed(chunk); });
}

bool ZippedXml::Mentions(const std::string& part, std::string_view word) {
  std::string window;
  const absl::Status status = Unzip(part, [&](std::string_view chunk) {
    window.erase(0, window.size() - std::min(window.size(), word.size()));
    window += chunk;
    // UTF-16 spells the word in another way.
    const bool may_have =
        window.find(word) != window.npos || window.find('\0') != window.npos;
    return may_have ? absl::CancelledError() : absl::OkStatus();
  });
  return absl::IsCancelled(status);
}

absl::Status ZippedXml::Unzip(
    const std::string& part,
    absl::FunctionRef<absl::Status(std::string_view)> take) {
  absl::Status damaged = FileError(
      path_, "the workbook is damaged or cut short; save it again as .xlsx");
  if (archive_ == nullptr) return damaged;
  const auto entry = entries_.find(PlainName(part));
  if (entry == entries_.end()) {
    return FileError(
        path_,
        "this is no .xlsx workbook, or it is damaged: it lacks the part ",
        Quoted(part));
  }
  unz_file_info64 info;
  if (unzSetOffset64(archive_, entry->second) != UNZ_OK ||
      unzGetCurrentFileInfo64(archive_, &info, nullptr, 0, nullptr, 0, nullptr,
                              0) != UNZ_OK) {
    return damaged;
  }
  // The library gives no more than the size that the archive states.
  if (info.uncompressed_size > kMaxUnzippedBytes) {
    return FileError(path_, "the part ", Quoted(part), " is larger than ",
                     kMaxUnzippedBytes >> 30, " GiB when unzipped");
  }
  if (unzOpenCurrentFile(archive_) != UNZ_OK) return damaged;
  absl::Cleanup close = [&] { unzCloseCurrentFile(archive_); };
  std::vector<char> chunk(
      std::min<size_t>(info.uncompressed_size + 1, size_t{1} << 20));
  for (int size = 1; size != 0;) {
    size = unzReadCurrentFile(archive_, chunk.data(),
                              static_cast<unsigned>(chunk.size()));
    if (size < 0) return damaged;
    BIJOU_RETURN_IF_ERROR(take({chunk.data(), static_cast<size_t>(size)}));
  }
  std::move(close).Cancel();
  // This is what compares the checksum.
  return unzCloseCurrentFile(archive_) == UNZ_OK ? absl::OkStatus() : damaged;
}

}  // namespace bijou::compiler
