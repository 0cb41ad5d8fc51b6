// Holds the runtime's culture tables, and the fallback that it builds on them,
// to CLDR's own files. Debian's unicode-cldr-core has those.

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "bijou/internal/cultures.h"
#include "compiler/base/text.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

using internal::CultureName;
using internal::ParseCulture;
using internal::SubtagOf;
using Pairs = std::map<std::string, std::string>;

constexpr char kCldrFolder[] = "/usr/share/unicode/cldr/common/";

// Two attributes of each line that has this element. The first may be a list.
Pairs ReadPairs(const char* file, const char* element, const char* key,
                const char* value) {
  Pairs pairs;
  std::ifstream in(Cat(kCldrFolder, file));
  for (std::string line; std::getline(in, line);) {
    if (line.find(Cat("<", element, " ")) == line.npos) continue;
    const auto attribute = [&](const char* name) {
      const size_t start = line.find('"', line.find(Cat(" ", name, "="))) + 1;
      return line.substr(start, line.find('"', start) - start);
    };
    const std::string keys = attribute(key);
    for (const std::string_view one : Split(keys, ' ')) {
      pairs.emplace(one, attribute(value));
    }
  }
  return pairs;
}

size_t CountNames(const char* table) {
  size_t count = 0;
  internal::FindInTable(table, [&](const CultureName&) {
    ++count;
    return false;
  });
  return count;
}

class CldrTest : public testing::Test {
 protected:
  void SetUp() override {
    std::string definitions;
    std::getline(std::ifstream(Cat(kCldrFolder, "dtd/ldml.dtd")), definitions,
                 '\0');
    if (!absl::StrContains(definitions, "cldrVersion CDATA #FIXED \"41\"")) {
      GTEST_SKIP() << "This system lacks version 41 of unicode-cldr-core.";
    }
    likely_subtags = ReadPairs("supplemental/likelySubtags.xml", "likelySubtag",
                               "from", "to");
    parents = ReadPairs("supplemental/supplementalData.xml", "parentLocale",
                        "locales", "parent");
    aliases = ReadPairs("supplemental/supplementalMetadata.xml",
                        "languageAlias", "type", "replacement");
    // Systems report no others.
    std::erase_if(aliases, [](const auto& alias) {
      return alias.first.size() != 2 && alias.first != "cmn" &&
             alias.first != "cnr";
    });
    std::erase_if(likely_subtags, [&](const auto& likely) {
      const std::string language(Split(likely.first, '_')[0]);
      return language == "und" || aliases.contains(language);
    });
  }

  // "Add Likely Subtags" of UTS #35, as far as the script.
  std::string ScriptOf(const std::string& name) const {
    const std::vector<std::string_view> parts = Split(name, '_');
    if (parts.size() > 1 && parts[1].size() == 4) return Cat(parts[1]);
    const std::string& full =
        likely_subtags.at(likely_subtags.contains(name) ? name : Cat(parts[0]));
    return Cat(Split(full, '_')[1]);
  }

  std::string ParentOf(const std::string& name) const {
    if (parents.contains(name)) return parents.at(name);
    const size_t end = name.rfind('_');
    return end == name.npos ? "root" : name.substr(0, end);
  }

  // Whether InCulture(wanted) chooses `offered` in an asset of that and a
  // source culture.
  static bool Chooses(const std::string& wanted, const std::string& offered) {
    const std::string names = std::string("source") + '\0' + offered;
    const internal::Cultures cultures = {
        reinterpret_cast<const uint8_t*>(names.c_str()), 2, 0};
    return cultures.Nearest(wanted) == 1;
  }

  Pairs likely_subtags;
  Pairs parents;
  Pairs aliases;
};

TEST_F(CldrTest, EveryLikelyScriptIsKnown) {
  size_t listed = 0;
  for (const auto& [name, full] : likely_subtags) {
    const std::vector<std::string_view> parts = Split(name, '_');
    const std::string script = ScriptOf(name);
    const bool is_usual = script == ScriptOf(Cat(parts[0]));
    EXPECT_EQ(ParseCulture(name).script, is_usual ? 0 : SubtagOf(script))
        << name;
    EXPECT_EQ(ParseCulture(full).script, ParseCulture(name).script) << full;
    EXPECT_EQ(ParseCulture(full).variant, "") << full;
    listed += parts.size() == 1 ? script != "Latn" : parts[1].size() != 4;
  }
  EXPECT_EQ(CountNames(internal::kLikelyScripts), listed);
}

TEST_F(CldrTest, EveryParentAndAliasIsKnown) {
  size_t listed = 0;
  for (const auto& [name, parent] : parents) {
    listed += parent != "root";
    EXPECT_EQ(ParseCulture(name).variant, "") << name;
    EXPECT_TRUE(
        internal::ParentOf(ParseCulture(name))
            .Matches(parent == "root" ? CultureName() : ParseCulture(parent)))
        << name;
  }
  EXPECT_EQ(CountNames(internal::kParentCultures), listed);
  for (const auto& [old, current] : aliases) {
    EXPECT_TRUE(ParseCulture(old).Matches(ParseCulture(current))) << old;
  }
  EXPECT_EQ(CountNames(internal::kLanguageAliases), aliases.size());
}

TEST_F(CldrTest, EveryLocaleReachesItsAncestorsAndNoOtherScript) {
  std::set<std::string> locales;
  for (const auto& file :
       std::filesystem::directory_iterator(Cat(kCldrFolder, "main"))) {
    locales.insert(file.path().stem().string());
  }
  locales.erase("root");
  ASSERT_GT(locales.size(), 700);
  for (const std::string& locale : locales) {
    for (std::string ancestor = ParentOf(locale); ancestor != "root";
         ancestor = ParentOf(ancestor)) {
      EXPECT_TRUE(Chooses(locale, ancestor)) << locale << ", " << ancestor;
    }
    const std::string prefix = Cat(Split(locale, '_')[0], "_");
    for (auto other = locales.lower_bound(prefix);
         other != locales.end() && other->starts_with(prefix); ++other) {
      if (ScriptOf(locale) == ScriptOf(*other)) continue;
      EXPECT_FALSE(Chooses(locale, *other)) << locale << ", " << *other;
      EXPECT_FALSE(Chooses(*other, locale)) << *other << ", " << locale;
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
