#include "compiler/codegen/c/linked_functions.h"

#include <set>
#include <string_view>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "bijou/c99/strings.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/codegen/c/c_names.h"
#include "compiler/codegen/c/view_functions.h"

namespace bijou::compiler {
namespace {

std::string Unsigned(uint64_t number) { return Cat(number, "u"); }

// Puts a constant view before statements that use one.
std::string WithView(const CAsset& asset, const std::string& statements) {
  if (!absl::StrContains(statements, "(view")) return statements;
  return Cat("  const bijou_view* view = ", asset.Name("linked_view"), "();\n",
             statements);
}

std::string LinkedViewFunction(const CAsset& asset) {
  const bijou_view& view = asset.view;
  return CFunction(
      "", "const bijou_view*", asset.Name("linked_view"), "void",
      absl::StrFormat(
          "  static const bijou_view view = {\n      %s, %du, %du, %du, %du, "
          "%du, %du, %du, %du, %du, %d, %d};\n  return &view;\n",
          asset.Name("data"), view.size, view.scheme, view.index, view.keys,
          view.key_stride, view.key_text, view.values, view.value_stride,
          view.texts, view.index_type, view.key_form));
}

std::string HashOfKey(const CAsset& asset) {
  const internal::KeyScheme& scheme = asset.scheme;
  const std::string seed = Unsigned(scheme.seed);
  const std::string seed32 = Unsigned(static_cast<uint32_t>(scheme.seed));
  std::string number = scheme.tuple.is_used()
                           ? Cat("bijou_pack_tuple(text, size, ",
                                 Unsigned(scheme.tuple.widths), ")")
                           : "(uint64_t)key";
  const std::string fold = scheme.ignore_case ? "1" : "0";
  switch (scheme.hash) {
    case KeyHash::kNone:
      return number;
    case KeyHash::kSquare32:
      return Cat("bijou_hash_square32((uint32_t)", number, ", ", seed32, ")");
    case KeyHash::kSquare64:
      return Cat("bijou_hash_square64(", number, ", ", seed, ")");
    case KeyHash::kText16:
      return Cat("bijou_hash_text16(text, size, ", seed, ", ", fold, ")");
    case KeyHash::kText32:
    case KeyHash::kText64:
      return Cat("bijou_hash_window(text, size, ", seed, ", ", fold, ", ",
                 internal::WindowOf(scheme.hash), ")");
    case KeyHash::kXxh3:
    case KeyHash::kXxh32:
      break;
  }
  if (!asset.has_text_keys()) {
    return Cat("bijou_mix(", number, " ^ ", seed, ")");
  }
  return scheme.hash == KeyHash::kXxh3
             ? Cat("bijou_hash_xxh3(text, size, ", seed, ", ", fold, ")")
             : Cat("bijou_hash_xxh32(text, size, ", seed32, ", ", fold, ")");
}

std::string Scaled(std::string_view fraction, uint32_t range) {
  return Cat("bijou_scale", range <= UINT16_MAX ? "16(" : "32(", fraction, ", ",
             Unsigned(range), ")");
}

// No stored key is read, as the misses of a Direct are exact.
std::string SlotInDirect(const CAsset& asset, const fb::Direct& direct) {
  const auto* gaps = direct.gaps();
  const std::string start =
      Cat("  const uint64_t distance = hash - ", Unsigned(direct.first_key()),
          ";\n  if (distance >= ",
          Unsigned(gaps == nullptr ? asset.scheme.count : gaps->size()),
          ") return BIJOU_NO_SLOT;\n");
  if (gaps == nullptr) return start + "  return (uint32_t)distance;\n";
  return Cat(start, "  const uint32_t gaps = bijou_load16(",
             asset.AddressOf(asset.PositionOf(gaps->Data())),
             " + 2 * (size_t)distance);\n  return gaps == 0xffff ? "
             "BIJOU_NO_SLOT : (uint32_t)distance - gaps;\n");
}

std::string SlotInPilot8(const CAsset& asset, const fb::Pilot8& index) {
  return Cat("  const uint32_t bucket = ",
             Scaled("(uint32_t)(hash >> 32)", index.pilots()->size()),
             ";\n  const uint32_t factor = (uint32_t)",
             Unsigned(index.multiplier()), " + *(",
             asset.AddressOf(asset.PositionOf(index.pilots()->data())),
             " + bucket);\n  const uint32_t slot = ",
             Scaled("(uint32_t)hash * factor", asset.scheme.count), ";\n");
}

// Returns `slot` if it holds the key.
std::string CompareKey(const CAsset& asset) {
  const auto only_if = [](const std::string& test) {
    return Cat("  return ", test, " ? slot : BIJOU_NO_SLOT;\n");
  };
  const bijou_view& view = asset.view;
  if (!asset.type.has_keys && view.keys == 0) return "  return slot;\n";
  if (!asset.type.has_keys || asset.is_compact()) {
    return only_if(SlotTestThroughView(asset));
  }
  const std::string entry =
      Cat("  const uint8_t* entry = ", asset.AddressOf(view.keys), " + slot * ",
          view.key_stride, ";\n");
  if (!asset.has_text_keys()) {
    return entry + only_if(Cat("(uint64_t)key == bijou_load",
                               view.key_form == BIJOU_FORM_UINT32 ? 32 : 64,
                               "(entry)"));
  }
  if (view.key_form == BIJOU_FORM_STRING_OFFSET) {
    return entry + "  entry += bijou_load32(entry);\n" +
           only_if(Cat("size == bijou_load32(entry) && ",
                       asset.SameText("entry + 4")));
  }
  const std::string load = Cat("bijou_load", 8 * view.key_stride);
  return Cat(entry, "  const uint32_t start = ", load, "(entry);\n",
             only_if(Cat("size == ", load, "(entry + ", view.key_stride,
                         ") - start &&\n         ",
                         asset.SameText(Cat(asset.AddressOf(view.key_text),
                                            " + start")))));
}

std::string SlotOfKey(const CAsset& asset) {
  if (asset.scheme.count == 0) {
    return Cat(asset.has_text_keys() ? "  (void)text;\n  (void)size;\n"
                                     : "  (void)key;\n",
               "  return BIJOU_NO_SLOT;\n");
  }
  const std::string hash =
      Cat("  const uint64_t hash = ", HashOfKey(asset), ";\n");
  if (const fb::Direct* direct = asset.root.index_as_Direct()) {
    return hash + SlotInDirect(asset, *direct);
  }
  if (const fb::Pilot8* pilots = asset.root.index_as_Pilot8()) {
    return hash + SlotInPilot8(asset, *pilots) + CompareKey(asset);
  }
  if (asset.view.index_type == BIJOU_IS_RETRIEVAL) {
    return hash + "  return bijou_view_retrieve(view, hash);\n";
  }
  return Cat(hash, "  const uint32_t slot = bijou_phast_slot(view, ",
             Unsigned(asset.view.index), ", ", Unsigned(asset.scheme.count),
             ", hash);\n", CompareKey(asset));
}

// `entry` counts through the slots of each culture in turn.
std::string TextIn(const CAsset& asset, std::string_view entry) {
  const bijou_view& view = asset.view;
  return Cat("(", asset.ValueType(), ")(",
             asset.AddressOf(bijou_bytes_of_texts(&view, BIJOU_TEXTS_BYTES)),
             " +\n      bijou_load", 8 * view.value_stride, "(",
             asset.AddressOf(view.values), " + ", entry, " * ",
             view.value_stride, "))");
}

std::string ValueInSlot(const CAsset& asset) {
  if (asset.scheme.count == 0 || asset.is_compact()) {
    return ValueThroughView(asset);
  }
  const std::string start =
      Cat("  return slot >= ", asset.Name("count"), " ? ");
  if (asset.type.content == BIJOU_IS_INDEX) {
    return start + "BIJOU_NOT_FOUND : (size_t)slot;\n";
  }
  if (asset.type.content == BIJOU_IS_STRINGS) {
    return Cat(start, "NULL : ", TextIn(asset, "slot"), ";\n");
  }
  return Cat(start, "NULL : (", asset.ValueType(), ")(",
             asset.AddressOf(asset.view.values), " + slot * ",
             asset.view.value_stride, ");\n");
}

std::string CultureFunctions(const CAsset& asset) {
  const internal::Cultures& cultures =
      asset.data.asset().strings()->parts().cultures;
  std::string out = "\n";
  std::set<std::string> names;
  cultures.ForEachName([&](uint32_t culture, std::string_view own) {
    if (own.empty()) return;
    std::string name = asset.Name(ToIdentifier(Cat("culture_", own)));
    while (!names.insert(name).second) name += '_';
    Append(out, "#define ", name, " ", Unsigned(culture), "\n");
  });
  const std::string text_in_slot =
      asset.scheme.count == 0
          ? "  (void)culture;\n  (void)slot;\n  return NULL;\n"
          : Cat("  if (culture >= ", Unsigned(cultures.count),
                " || slot >= ", asset.Name("count"),
                ") return NULL;\n  return ",
                TextIn(asset,
                       Cat("(culture * ", asset.Name("count"), " + slot)")),
                ";\n");
  return Cat(
      out,
      CFunction(
          "These answer in one of the cultures, and those above in the first.",
          asset.ValueType(), asset.Name("at_in"),
          "uint32_t culture, uint32_t slot", text_in_slot),
      CFunction("", asset.ValueType(), asset.Name("find_in"),
                Cat("uint32_t culture, ", asset.KeyParameters()),
                Cat("  return ", asset.Name("at_in"), "(culture, ",
                    asset.Name("slot"), "(", asset.KeyArguments(), "));\n")));
}

std::string DecodeFunction(const CAsset& asset) {
  const fb::Texts& texts = *asset.root.content_as_StringsContent()->texts();
  return Cat(
      "\n/* A buffer of this size holds any of the texts, with its NUL. "
      "*/\n#define ",
      asset.Name("buffer_size"), " ", Unsigned(texts.buffer_size()), "\n",
      CFunction(
          "Writes out a text that was found. NULL gives BIJOU_NO_SUCH_KEY.",
          "bijou_status", asset.Name("decode"),
          "const bijou_coded_text* text, char* buffer, size_t size",
          Cat("  return bijou_decode_text(",
              asset.AddressOf(asset.PositionOf(texts.symbols()->data())), ", ",
              texts.symbols()->size(), ", text, buffer, size);\n")));
}

}  // namespace

std::string LinkedFunctions(const CAsset& asset) {
  return Cat(
      "#define ", asset.Name("count"), " ", Unsigned(asset.scheme.count),
      "\n\n", LinkedViewFunction(asset),
      CFunction("The key's slot, which is below the count, or BIJOU_NO_SLOT.",
                "uint32_t", asset.Name("slot"), asset.KeyParameters(),
                WithView(asset, SlotOfKey(asset))),
      CFunction("What a slot holds. Any other number is a miss.",
                asset.ValueType(), asset.Name("at"), "uint32_t slot",
                WithView(asset, ValueInSlot(asset))),
      CFunction("What the key has in the linked-in asset. It needs no opening "
                "and no RAM.",
                asset.ValueType(), asset.Name("find"), asset.KeyParameters(),
                Cat("  return ", asset.Name("at"), "(", asset.Name("slot"), "(",
                    asset.KeyArguments(), "));\n")),
      asset.type.content == BIJOU_IS_STRINGS ? CultureFunctions(asset) : "",
      asset.is_compressed ? DecodeFunction(asset) : "");
}

}  // namespace bijou::compiler
