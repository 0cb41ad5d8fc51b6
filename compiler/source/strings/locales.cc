#include "compiler/source/strings/locales.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "bijou/internal/culture_name.h"
#include "compiler/base/paths.h"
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

// ISO 3166-1, "UK", and the codes of Europe, Kosovo and pseudo-locales.
constexpr std::string_view kRegions =
    " ad ae af ag ai al am ao aq ar as at au aw ax az ba bb bd be bf bg bh bi "
    "bj bl bm bn bo bq br bs bt bv bw by bz ca cc cd cf cg ch ci ck cl cm cn "
    "co cr cu cv cw cx cy cz de dj dk dm do dz ec ee eg eh er es et eu fi fj "
    "fk fm fo fr ga gb gd ge gf gg gh gi gl gm gn gp gq gr gs gt gu gw gy hk "
    "hm hn hr ht hu id ie il im in io iq ir is it je jm jo jp ke kg kh ki km "
    "kn kp kr kw ky kz la lb lc li lk lr ls lt lu lv ly ma mc md me mf mg mh "
    "mk ml mm mn mo mp mq mr ms mt mu mv mw mx my mz na nc ne nf ng ni nl no "
    "np nr nu nz om pa pe pf pg ph pk pl pm pn pr ps pt pw py qa re ro rs ru "
    "rw sa sb sc sd se sg sh si sj sk sl sm sn so sr ss st sv sx sy sz tc td "
    "tf tg th tj tk tl tm tn to tr tt tv tw tz ua ug uk um us uy uz va vc ve "
    "vg vi vn vu wf ws xa xb xk ye yt za zm zw ";

// A code, and then the names that people write for it instead.
constexpr std::string_view kLanguageNames[] = {
    "ar arabic ara",        "cs czech cz ces cze",
    "da danish dk dan",     "de german deutsch deu ger",
    "el greek gr ell gre",  "en english eng",
    "es spanish spa",       "fi finnish fin",
    "fr french fra fre",    "he hebrew heb",
    "hi hindi hin",         "hu hungarian hun",
    "id indonesian ind",    "it italian ita",
    "ja japanese jp jpn",   "ko korean kor",
    "nl dutch nld dut",     "no norwegian nor",
    "pl polish pol",        "pt portuguese por",
    "ro romanian ron",      "ru russian rus",
    "sv swedish swe",       "th thai tha",
    "tr turkish tur",       "uk ukrainian ua ukr",
    "vi vietnamese vn vie", "zh chinese cn zho chi"};

constexpr std::string_view kWordEnds = "._-";

// A region, as in "BR" and "419", or a script, as in "Hant".
bool IsSubtag(absl::string_view tag) {
  const std::string_view text(tag.data(), tag.size());
  if (text.size() == 2) return internal::IsAllBetween(text, 'a', 'z');
  if (text.size() == 3) {
    return internal::IsAllBetween(text, '0', '9') || text == "CHS" ||
           text == "CHT";
  }
  // In lower case, many scripts are words: "tale", "sind".
  return text == "valencia" || text == "hans" || text == "hant" ||
         (text.size() == 4 && absl::ascii_isupper(text[0]) &&
          internal::ScriptOf(text) != 0);
}

std::string LeadingWord(std::string_view name) {
  return LowerCase(name.substr(0, name.find_first_of("-_.@ (")));
}

// Two letters after a language are often a topic there, as in "de_ui".
bool IsCultureInPath(const std::string& name) {
  if (!IsCultureName(name)) return false;
  const std::string lower = LowerCase(name.substr(0, name.find('@')));
  const std::vector<std::string> tags =
      absl::StrSplit(lower, absl::ByAnyChar("-_"));
  return std::all_of(tags.begin(), tags.end(), [&](const std::string& tag) {
    return tag == tags[0] || tag.size() != 2 ||
           kRegions.find(Cat(" ", tag, " ")) != kRegions.npos;
  });
}

std::string CultureOfPath(const std::string& path) {
  const std::string stem(StemOf(path));
  for (size_t start = 0; start < stem.size();
       start =
           std::min(stem.find_first_of(kWordEnds, start), stem.size()) + 1) {
    // As a suffix, "id" is hardly ever Indonesian.
    if (IsCultureInPath(stem.substr(start)) &&
        (start == 0 || stem.substr(start) != "id")) {
      return stem.substr(start);
    }
  }
  std::string_view folder = FolderOf(path);
  if (FileNameOf(folder) == "LC_MESSAGES") folder = FolderOf(folder);
  const std::string name(FileNameOf(folder));
  return IsCultureInPath(name) ? name : "";
}

// "pt_BR" and "menu" for "pt_BR_menu.csv"; else both empty.
std::pair<std::string, std::string> SplitLeadingCulture(
    const std::string& path) {
  const std::string stem(StemOf(path));
  for (size_t end = stem.find_last_of(kWordEnds); end != stem.npos && end != 0;
       end = stem.find_last_of(kWordEnds, end - 1)) {
    if (IsCultureInPath(stem.substr(0, end))) {
      return {stem.substr(0, end), stem.substr(end + 1)};
    }
  }
  return {};
}

}  // namespace

bool IsCultureName(std::string_view name) {
  const std::vector<absl::string_view> tags = absl::StrSplit(
      ToAbsl(name.substr(0, name.find('@'))), absl::ByAnyChar("-_"));
  return !tags.empty() && tags[0].find(' ') == name.npos &&
         kLanguages.find(Cat(" ", tags[0], " ")) != kLanguages.npos &&
         std::all_of(tags.begin() + 1, tags.end(), IsSubtag);
}

bool MayBeCultureCode(std::string_view name) {
  const std::string language = LeadingWord(name);
  return language.size() == 3 ? internal::IsAllBetween(language, 'a', 'z') &&
                                    CodeOfLanguage(language).empty()
                              : IsCultureName(language);
}

std::string_view CodeOfLanguage(std::string_view name) {
  const std::string word = LeadingWord(name);
  for (const std::string_view row : kLanguageNames) {
    const std::vector<std::string_view> words = Split(row, ' ');
    if (std::count(words.begin() + 1, words.end(), word) != 0) return words[0];
  }
  return {};
}

bool IsEnglish(std::string_view culture) {
  return culture.substr(0, culture.find_first_of("-_")) == "en";
}

std::vector<std::string> CulturesOfPaths(std::span<const std::string> paths) {
  std::map<std::string, std::set<std::string>> cultures_of_topic;
  for (const std::string& path : paths) {
    const auto [culture, topic] = SplitLeadingCulture(path);
    cultures_of_topic[topic].insert(culture);
  }
  std::vector<std::string> cultures;
  for (const std::string& path : paths) {
    std::string& culture = cultures.emplace_back(CultureOfPath(path));
    const auto [leading, topic] = SplitLeadingCulture(path);
    // By itself, "my_texts" is not Burmese.
    if (culture.empty() && cultures_of_topic[topic].size() > 1) {
      culture = leading;
    }
  }
  return cultures;
}

}  // namespace bijou::compiler
