#include "compiler/model/strings/culture_list.h"

#include <algorithm>
#include <tuple>

#include "bijou/internal/culture_name.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

using internal::CultureName;
using internal::Subtag;

constexpr size_t kMaxCultures = 1000;

// These bound the work for each culture, far beyond what real ones need: how
// many cultures one fallback can mean, and how much of a name is looked at.
constexpr size_t kMaxMatches = 8;
constexpr size_t kMaxNameSize = 256;

CultureName Parsed(std::string_view name) {
  return internal::ParseCulture(name.substr(0, kMaxNameSize));
}

using NameKey = std::tuple<Subtag, Subtag, Subtag, std::string>;

NameKey KeyOfName(const CultureName& name) {
  return {name.language, name.script, name.region, FoldedCulture(name.variant)};
}

}  // namespace

std::string FoldedCulture(std::string_view name) {
  std::string folded = LowerCase(name);
  std::replace(folded.begin(), folded.end(), '_', '-');
  return folded;
}

absl::StatusOr<CultureList> CultureList::Of(std::span<const MessageFile> files,
                                            const std::string& source_culture) {
  CultureList list;
  bool has_originals = false;
  bool stores_originals = false;
  for (const MessageFile& file : files) {
    std::vector<size_t>& cultures = list.of_files_.emplace_back();
    for (const std::string& name : file.cultures) {
      // An overlay without a culture corrects the texts, and adds no culture.
      // Other texts without one are in the source's.
      const bool corrects_first =
          file.is_overlay && name.empty() && source_culture.empty() &&
          !list.Find("") &&
          (has_originals ? list.names_.size() == 1 : !list.names_.empty());
      cultures.push_back(
          corrects_first ? 0 : list.Add(name.empty() ? source_culture : name));
    }
    if (list.names_.size() > kMaxCultures) {
      return FileError(*file.path, "an asset may have at most ",
                       WithCommas(kMaxCultures), " cultures");
    }
    has_originals |= file.has_originals();
    stores_originals |= file.dialect > MessageFile::kGettext;
  }
  std::optional<size_t>& source = list.source_;
  source = list.Find(source_culture);
  if (!source && has_originals &&
      (stores_originals || !source_culture.empty())) {
    source = list.Add(source_culture);
  } else if (!source && !source_culture.empty()) {
    return UsageError("--source-culture names ", Quoted(source_culture),
                      ", but the sources have ", Listed(list.names_));
  } else if (!source && !has_originals) {
    source = 0;
  }
  if (list.names_.size() > 1 && source && list.names_[*source].empty()) {
    list.names_[*source] = kUnnamedSource;
    list.by_folded_name_.erase("");
    list.by_folded_name_.try_emplace(kUnnamedSource, *source);
  }
  list.LinkFallbacks();
  return list;
}

std::optional<size_t> CultureList::Find(std::string_view name) const {
  const auto found = by_folded_name_.find(FoldedCulture(name));
  if (found == by_folded_name_.end()) return std::nullopt;
  return found->second;
}

bool CultureList::IsVarietyOf(size_t culture, size_t other) const {
  // The source ends every chain, related or not.
  const std::vector<size_t>& chain = chains_[culture];
  const auto end = source_ ? chain.end() - 1 : chain.end();
  return std::find(chain.begin(), end, other) != end &&
         languages_[culture] == languages_[other];
}

bool CultureList::DifferInScript(size_t culture, size_t other) const {
  return languages_[culture] == languages_[other] &&
         scripts_[culture] != scripts_[other];
}

size_t CultureList::Add(const std::string& name) {
  const auto [found, is_new] =
      by_folded_name_.try_emplace(FoldedCulture(name), names_.size());
  if (is_new) names_.push_back(name);
  return found->second;
}

void CultureList::LinkFallbacks() {
  absl::flat_hash_map<NameKey, std::vector<size_t>> matches;
  for (size_t culture = 0; culture < names_.size(); ++culture) {
    CultureName name = Parsed(names_[culture]);
    languages_.push_back(name.language);
    scripts_.push_back(name.script);
    for (const Subtag region : {name.region, CultureName::kAnyRegion}) {
      name.region = region;
      std::vector<size_t>& cultures = matches[KeyOfName(name)];
      if (cultures.size() < kMaxMatches) cultures.push_back(culture);
    }
  }
  for (const std::string& name : names_) {
    std::vector<size_t>& chain = chains_.emplace_back(1, chains_.size());
    internal::ForEachFallback(Parsed(name), [&](const CultureName& fallback) {
      const auto found = matches.find(KeyOfName(fallback));
      if (found == matches.end()) return false;
      std::vector<size_t> cultures = found->second;
      std::stable_sort(cultures.begin(), cultures.end(),
                       [&](size_t a, size_t b) {
                         return internal::SharedSpelling(name, names_[a]) >
                                internal::SharedSpelling(name, names_[b]);
                       });
      for (const size_t culture : cultures) {
        if (std::count(chain.begin(), chain.end(), culture) == 0) {
          chain.push_back(culture);
        }
      }
      return false;
    });
    if (source_) chain.push_back(*source_);
  }
}

}  // namespace bijou::compiler
