#include "compiler/source/folder/odd_names.h"

#include "compiler/base/text.h"
#include "compiler/source/folder/name_pattern.h"

namespace bijou::compiler {
namespace {

// Windows ignores case in names, so these are compared without it.
constexpr std::string_view kLeftoverNames[] = {
    ".DS_Store",   "__MACOSX",       ".AppleDouble", ".Spotlight-V100",
    ".Trashes",    ".fseventsd",     "Thumbs.db",    "ehthumbs.db",
    "desktop.ini", "$RECYCLE.BIN",   ".directory",   ".git",
    ".gitignore",  ".gitattributes", ".gitkeep",     ".svn",
    ".hg",         ".p4ignore",      ".idea",        ".vs",
    ".vscode",     "__pycache__"};

// The resource forks of macOS, and the locks and backups of editors.
constexpr std::string_view kLeftoverPatterns[] = {
    "._*", "~$*",       ".~lock.*", ".#*",    "#*#",
    "*~",  ".*.sw[op]", "*.bak",    "*.orig", "*.blend[1-9]"};

struct Composition {
  std::string_view mark;
  std::string_view letters;  // Those that have a character with the mark.
};

// From the canonical decompositions in version 14 of the Unicode Character
// Database, for the first plane. A mark after any other letter is as composed
// as it can be, as in a Russian word with its stress.
constexpr Composition kCompositions[] = {
    {"\u0300", "AEINOUWYaeinouwyÂÊÔÜâêôüĂăĒēŌōƠơƯưΑΕΗΙΟΥΩαεηιουωϊϋЕИеи"},
    {"\u0301",
     "ACEGIKLMNOPRSUWYZacegiklmnoprsuwyzÂÅÆÇÊÏÔÕØÜâåæçêïôõøüĂă"
     "ĒēŌōŨũƠơƯưΑΕΗΙΟΥΩαεηιουωϊϋϒГКгк"},
    {"\u0302", "ACEGHIJOSUWYZaceghijosuwyzẠạẸẹỌọ"},
    {"\u0303", "AEINOUVYaeinouvyÂÊÔâêôĂăƠơƯư"},
    {"\u0304", "AEGIOUYaegiouyÄÆÕÖÜäæõöüǪǫȦȧȮȯΑΙΥαιυИУиуḶḷṚṛ"},
    {"\u0306", "AEGIOUaegiouȨȩΑΙΥαιυАЕЖИУаежиуẠạ"},
    {"\u0307", "ABCDEFGHIMNOPRSTWXYZabcdefghmnoprstwxyzŚśŠšſṢṣ"},
    {"\u0308", "AEHIOUWXYaehiotuwxyÕõŪūΙΥιυϒІАЕЖЗИОУЧЫЭаежзиоучыэіӘәӨө"},
    {"\u0309", "AEIOUYaeiouyÂÊÔâêôĂăƠơƯư"},
    {"\u030a", "AUauwy"},
    {"\u030b", "OUouУу"},
    {"\u030c", "ACDEGHIKLNORSTUZacdeghijklnorstuzÜüƷʒ"},
    {"\u030f", "AEIORUaeioruѴѵ"},
    {"\u0311", "AEIORUaeioru"},
    {"\u0313", "ΑΕΗΙΟΩαεηιορυω"},
    {"\u0314", "ΑΕΗΙΟΡΥΩαεηιορυω"},
    {"\u031b", "OUou"},
    {"\u0323", "ABDEHIKLMNORSTUVWYZabdehiklmnorstuvwyzƠơƯư"},
    {"\u0324", "Uu"},
    {"\u0325", "Aa"},
    {"\u0326", "STst"},
    {"\u0327", "CDEGHKLNRSTcdeghklnrst"},
    {"\u0328", "AEIOUaeiou"},
    {"\u032d", "DELNTUdelntu"},
    {"\u032e", "Hh"},
    {"\u0330", "EIUeiu"},
    {"\u0331", "BDKLNRTZbdhklnrtz"},
    {"\u0342", "αηιυωϊϋ"},
    {"\u0345", "ΑΗΩάήαηωώ"},
    {"\u0653", "\u0627"},
    {"\u0654", "\u0627\u0648\u064a\u06c1\u06d2\u06d5"},
    {"\u0655", "\u0627"},
    {"\u093c", "\u0928\u0930\u0933"},
    {"\u09be", "\u09c7"},
    {"\u09d7", "\u09c7"},
    {"\u0b3e", "\u0b47"},
    {"\u0b56", "\u0b47"},
    {"\u0b57", "\u0b47"},
    {"\u0bbe", "\u0bc6\u0bc7"},
    {"\u0bd7", "\u0b92\u0bc6"},
    {"\u0c56", "\u0c46"},
    {"\u0cc2", "\u0cc6"},
    {"\u0cd5", "\u0cbf\u0cc6\u0cca"},
    {"\u0cd6", "\u0cc6"},
    {"\u0d3e", "\u0d46\u0d47"},
    {"\u0d57", "\u0d46"},
    {"\u0dca", "\u0dd9\u0ddc"},
    {"\u0dcf", "\u0dd9"},
    {"\u0ddf", "\u0dd9"},
    {"\u102e", "\u1025"},
    {"\u1b35",
     "\u1b05\u1b07\u1b09\u1b0b\u1b0d\u1b11\u1b3a\u1b3c\u1b3e\u1b3f\u1b42"},
    {"\u3099",
     "うかきくけこさしすせそたちつてとはひふへほゝウカキクケコ"
     "サシスセソタチツテトハヒフヘホワヰヱヲヽ"},
    {"\u309a", "はひふへほハヒフヘホ"},
};

// Hangul composes by rule: any first consonant with any vowel.
bool Composes(std::string_view letter, std::string_view mark) {
  if (letter >= "\u1100" && letter <= "\u1112") {
    return mark >= "\u1161" && mark <= "\u1175";
  }
  for (const Composition& composition : kCompositions) {
    if (composition.mark == mark) {
      return composition.letters.find(letter) != letter.npos;
    }
  }
  return false;
}

}  // namespace

std::optional<std::string> PatternOfLeftover(std::string_view name) {
  for (const std::string_view leftover : kLeftoverNames) {
    if (EqualsIgnoreCase(name, leftover)) return std::string(name);
  }
  for (const std::string_view pattern : kLeftoverPatterns) {
    if (MatchesWildcards(pattern, name)) return std::string(pattern);
  }
  return std::nullopt;
}

bool IsDecomposed(std::string_view name) {
  for (std::string_view letter; !name.empty();) {
    const std::string_view next = TakeCharacter(name);
    if (!letter.empty() && next.size() > 1 && Composes(letter, next)) {
      return true;
    }
    letter = next;
  }
  return false;
}

}  // namespace bijou::compiler
