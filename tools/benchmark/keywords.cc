// The keywords of three languages, which a compiler's lexer would look up.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "tools/benchmark/keys.h"

namespace bijou::benchmark {
namespace {

// C89.
constexpr char kC[] =
    "auto break case char const continue default do double else enum extern "
    "float for goto if int long register return short signed sizeof static "
    "struct switch typedef union unsigned void volatile while";

// Java 5.
constexpr char kJava[] =
    "abstract assert boolean break byte case catch char class const continue "
    "default do double else enum extends final finally float for goto if "
    "implements import instanceof int interface long native new package "
    "private protected public return short static strictfp super switch "
    "synchronized this throw throws transient try void volatile while";

constexpr char kSql[] =
    // The reserved words of SQL:2016.
    "abs acos all allocate alter and any are array array_agg "
    "array_max_cardinality as asensitive asin asymmetric at atan atomic "
    "authorization avg begin begin_frame begin_partition between bigint binary "
    "blob boolean both by call called cardinality cascaded case cast ceil "
    "ceiling char char_length character character_length check classifier clob "
    "close coalesce collate collect column commit condition connect constraint "
    "contains convert copy corr corresponding cos cosh count covar_pop "
    "covar_samp create cross cube cume_dist current current_catalog "
    "current_date current_default_transform_group current_path current_role "
    "current_row current_schema current_time current_timestamp "
    "current_transform_group_for_type current_user cursor cycle date day "
    "deallocate dec decfloat decimal declare default define delete dense_rank "
    "deref describe deterministic disconnect distinct double drop dynamic each "
    "element else empty end end_frame end_partition equals escape every except "
    "exec execute exists exp external extract false fetch filter first_value "
    "float floor for foreign frame_row free from full function fusion get "
    "global grant group grouping groups having hold hour identity in indicator "
    "initial inner inout insensitive insert int integer intersect intersection "
    "interval into is join json_array json_arrayagg json_exists json_object "
    "json_objectagg json_query json_table json_table_primitive json_value lag "
    "language large last_value lateral lead leading left like like_regex "
    "listagg ln local localtime localtimestamp log log10 lower match "
    "match_number match_recognize matches max measures member merge method min "
    "minute mod modifies module month multiset national natural nchar nclob "
    "new no none normalize not nth_value ntile null nullif numeric "
    "occurrences_regex octet_length of offset old omit on one only open or "
    "order out outer over overlaps overlay parameter partition pattern per "
    "percent percent_rank percentile_cont percentile_disc period portion "
    "position position_regex power precedes precision prepare primary "
    "procedure ptf range rank reads real recursive ref references referencing "
    "regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx "
    "regr_sxy regr_syy release result return returns revoke right rollback "
    "rollup row row_number rows running savepoint scope scroll search second "
    "seek select sensitive session_user set show similar sin sinh skip "
    "smallint some specific specifictype sql sqlexception sqlstate sqlwarning "
    "sqrt start static stddev_pop stddev_samp submultiset subset substring "
    "substring_regex succeeds sum symmetric system system_time system_user "
    "table tablesample tan tanh then time timestamp timezone_hour "
    "timezone_minute to trailing translate translate_regex translation treat "
    "trigger trim trim_array true truncate uescape union unique unknown unnest "
    "update upper user using value value_of values var_pop var_samp varbinary "
    "varchar varying versioning when whenever where width_bucket window with "
    "within without year "
    // The commoner of those that are not reserved.
    "absolute action add admin after always asc assertion assignment attribute "
    "attributes before breadth cascade catalog chain characteristics "
    "characters collation columns committed connection constraints constructor "
    "continue data defaults deferrable deferred defined definer degree depth "
    "derived desc descriptor diagnostics dispatch domain encoding enforced "
    "error exclude excluding final first following format found general "
    "generated go goto granted hierarchy ignore immediate implementation "
    "including increment initially input instance instantiable instead invoker "
    "isolation key last length level locator map matched maxvalue minvalue "
    "more name names nested nesting next normalized nullable nulls number "
    "object octets option options ordering ordinality others output overriding "
    "pad partial passing path placing preceding preserve prior privileges "
    "public read relative repeatable respect restart restrict returning role "
    "routine scale schema section security self sequence serializable session "
    "sets simple size source space state statement structure style temporary "
    "ties transaction transform type unbounded uncommitted under usage view "
    "work write zone";

// The sequence starts with the keywords, and goes on with other identifiers.
// Those are cut from dictionary words to the keywords' lengths, so that a
// length does not give a miss away.
Texts Keywords(const char* list, size_t count, size_t first) {
  std::vector<std::string> words = absl::StrSplit(list, ' ');
  const size_t keywords = words.size();
  for (size_t next = 0; words.size() < first + count;) {
    const size_t size = words[words.size() % keywords].size();
    std::string word;
    while (word.size() < size) word += Words(1, next++).keys().at(0);
    word.resize(size);
    absl::AsciiStrToLower(&word);
    if (std::find(words.begin(), words.end(), word) == words.end()) {
      words.push_back(word);
    }
  }
  Texts texts;
  for (size_t i = first; i < first + count; ++i) texts.Add(words[i]);
  texts.Seal();
  return texts;
}

}  // namespace

Texts CKeywords(size_t count, size_t first) {
  return Keywords(kC, count, first);
}

Texts JavaKeywords(size_t count, size_t first) {
  return Keywords(kJava, count, first);
}

Texts SqlKeywords(size_t count, size_t first) {
  return Keywords(kSql, count, first);
}

}  // namespace bijou::benchmark
