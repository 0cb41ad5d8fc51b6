#include "compiler/source/locales.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// ISO 639-1, its withdrawn codes, and longer ones that games are shipped in.
constexpr std::string_view kLanguages =
    " aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch "
    "co cr cs cu cv cy da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy "
    "ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik in io is "
    "it iu iw ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li "
    "ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr "
    "nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si "
    "sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt "
    "tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu ast ceb ckb cmn fil "
    "haw kab nds sco szl tlh tok yue ";

// A region, as in "BR" and "419", or a script, as in "Hant".
bool IsSubtag(absl::string_view tag) {
  return tag.size() == 3
             ? std::all_of(tag.begin(), tag.end(), absl::ascii_isdigit) ||
                   tag == "CHS" || tag == "CHT"
         : tag.size() == 2
             ? std::all_of(tag.begin(), tag.end(), absl::ascii_isalpha)
             : EqualsIgnoreCase({tag.data(), tag.size()}, "hans") ||
                   EqualsIgnoreCase({tag.data(), tag.size()}, "hant") ||
                   tag == "Latn" || tag == "Cyrl" || tag == "Arab";
}

}  // namespace

bool IsCultureName(std::string_view name) {
  const std::vector<absl::string_view> tags = absl::StrSplit(
      ToAbsl(name.substr(0, name.find('@'))), absl::ByAnyChar("-_"));
  return !tags.empty() && tags[0].find(' ') == name.npos &&
         kLanguages.find(Cat(" ", tags[0], " ")) != kLanguages.npos &&
         std::all_of(tags.begin() + 1, tags.end(), IsSubtag);
}

bool IsEnglish(std::string_view culture) {
  return culture.substr(0, culture.find_first_of("-_")) == "en";
}

std::string CultureOfPath(const std::string& path) {
  const std::filesystem::path file(path);
  const std::string stem = file.stem().string();
  for (size_t start = 0; start < stem.size();
       start = std::min(stem.find_first_of("._-", start), stem.size()) + 1) {
    // As a suffix, "id" is hardly ever Indonesian.
    if (IsCultureName(stem.substr(start)) &&
        (start == 0 || stem.substr(start) != "id")) {
      return stem.substr(start);
    }
  }
  std::filesystem::path folder = file.parent_path();
  if (folder.filename() == "LC_MESSAGES") folder = folder.parent_path();
  return IsCultureName(folder.filename().string()) ? folder.filename().string()
                                                   : "";
}

}  // namespace bijou::compiler
