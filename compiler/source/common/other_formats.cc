#include "compiler/source/common/other_formats.h"

#include <bitset>
#include <cstdint>
#include <string>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

struct NamedFormat {
  std::string_view noun;
  std::string_view extensions;
};

// Names that lists of keys also have, such as .dat, .bin and .dic, are left to
// the test of the contents.
constexpr NamedFormat kNamedFormats[] = {
    {"an archive or a compressed file",
     ".gz .tgz .bz2 .xz .zst .lz4 .lzma .br .zip .7z .rar .tar .cab .jar .apk"},
    {"a gperf file", ".gperf .gpf"},
    {"a database",
     ".cdb .db .sqlite .sqlite3 .mdb .accdb .dbf .sql .parquet .arrow .feather "
     ".avro .db2"},
    {"a description of a bus or a device",
     ".dbc .ldf .arxml .kcd .sym .a2l .eds .dcf .odx .svd .dts .dtsi .dtb .ioc "
     ".mib"},
    {"a firmware image or a program",
     ".ihex .srec .s19 .s28 .s37 .mot .uf2 .dfu .elf .axf .exe .dll .dylib "
     ".wasm .o .obj .a .lib"},
    {"a localisation file",
     ".archive .manifest .locmeta .gmo .xlf .xliff .tmx .resx .resw .strings "
     ".stringsdict .xcstrings .arb .ftl .properties .translation .qm .ts"},
    {"a game engine's file",
     ".umap .uexp .ubulk .pak .utoc .ucas .uproject .uplugin .asset .prefab "
     ".unity .meta .unitypackage .tres .tscn .res .scn .import .pck .godot "
     ".tsx .tmj .ldtk .yy .yarn .ink .rpy .vdf .wad"},
    {"a file of settings or structured data",
     ".ini .toml .json5 .hjson .geojson .plist .ron .kdl .proto .textproto "
     ".pbtxt .pb .bfbs .msgpack .cbor .bson .xsd"},
    {"a document or a spreadsheet",
     ".xltx .xltm .xlt .fods .ots .sxc .et .gsheet .slk .dif .doc .docx .odt "
     ".rtf .pdf .pptx .htm .html .md"},
    {"source code",
     ".c .cc .cpp .cxx .h .hh .hpp .inl .s .cs .java .rs .py .lua .js .gd .sh "
     ".cmake .bzl"},
    {"an image, a sound, a model or a font",
     ".png .jpg .jpeg .gif .bmp .tga .dds .ktx .ktx2 .psd .svg .webp .ico .wav "
     ".ogg .mp3 .flac .bank .bnk .mp4 .fbx .gltf .glb .blend .ttf .otf .fnt"},
};

struct Signature {
  std::string_view noun;
  std::string_view bytes;
  size_t offset = 0;
};

// No text starts with any of these.
constexpr Signature kSignatures[] = {
    {"gzip data", "\x1f\x8b\x08"},
    {"Zstandard data", "\x28\xb5\x2f\xfd"},
    {"xz data",
     "\xfd"
     "7zXZ"},
    {"LZ4 data", "\x04\x22\x4d\x18"},
    {"bzip2 data", "1AY&SY", 4},
    {"a ZIP archive or a workbook", "PK\x03\x04"},
    {"a ZIP archive", "PK\x05\x06"},
    {"a 7-Zip archive", "7z\xbc\xaf\x27\x1c"},
    {"a RAR archive", "Rar!\x1a\x07"},
    {"an Office document", "\xd0\xcf\x11\xe0\xa1\xb1"},
    {"a PDF document", "%PDF-1."},
    {"an SQLite database", {"SQLite format 3\0", 16}},
    {"a Parquet table", "PAR1\x15"},
    {"a .mo file", "\xde\x12\x04\x95"},
    {"an Unreal asset", "\xc1\x83\x2a\x9e"},
    {"a program",
     "\x7f"
     "ELF"},
    {"a PNG image", "\x89PNG\r\n"},
    {"a JPEG image", "\xff\xd8\xff"},
};

}  // namespace

std::string_view OtherFormatCalled(std::string_view extension) {
  for (const NamedFormat& format : kNamedFormats) {
    if (IsAmongWords(extension, format.extensions)) return format.noun;
  }
  return {};
}

std::string_view BinaryFormatOf(std::string_view bytes) {
  for (const auto& [noun, signature, offset] : kSignatures) {
    if (bytes.size() > offset && bytes.substr(offset).starts_with(signature)) {
      return noun;
    }
  }
  return {};
}

bool LooksBinary(std::string_view bytes) {
  bytes = bytes.substr(0, kSampleSize);
  std::bitset<' '> kinds;
  size_t count = 0;
  for (const char c : bytes) {
    const auto byte = static_cast<uint8_t>(c);
    if (!IsOddControl(byte)) continue;
    kinds.set(byte);
    ++count;
  }
  const auto has_run = [&](size_t size, char c) {
    return bytes.find(std::string(size, c)) != bytes.npos;
  };
  // Compressed data has one in ten, of every kind. Records of numbers have runs
  // of zeros, and so has padding. Erased flash is all ones.
  const bool has_many = count * 32 >= bytes.size();
  return (has_many &&
          (kinds.count() >= 4 || (kinds.count() == 3 && has_run(3, '\0')) ||
           has_run(16, '\0'))) ||
         has_run(64, '\xff');
}

bool IsAmongWords(std::string_view word, std::string_view words) {
  return !word.empty() && word.find(' ') == word.npos &&
         Cat(" ", words, " ").find(Cat(" ", word, " ")) != std::string::npos;
}

}  // namespace bijou::compiler
