#!/usr/bin/env bash
# Localisation files.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
data=$runfiles/tests/data

test_gettext_answers_equal_those_from_msgfmt() {
  mkdir -p ru/LC_MESSAGES
  msgfmt "$data/ru.po" -o ru/LC_MESSAGES/t.mo
  export LC_ALL=C.UTF-8 LANGUAGE=ru TEXTDOMAIN=t TEXTDOMAINDIR=$PWD
  msgconv -t KOI8-R "$data/ru.po" > other.po
  local coin=$'a context that is longer than one block\x04%d coin'
  for source in "$data/ru.po" other.po; do
    expect 0 bijou compile "$source" -o t.bijou
    for key in Open $'door\x04Open' $'Two\tlines' '%d day'; do
      [[ $(bijou query t.bijou "$key" | jq -r .) == "$(gettext "$key")" ]] || fail "$key"
    done
    for n in 0 1 2 5 11 12 21 22 111 4294967297; do
      for key in '%d day' "$coin"; do
        [[ $(bijou query t.bijou --count "$n" "$key" | jq -r .) == "$(ngettext "$key" x "$n")" ]] || fail "$key $n"
      done
    done
    expect 1 bijou query t.bijou Close Quit Old ''
    is out null null null null
    [[ $(bijou dump t.bijou | wc -l) == $(($(msgunfmt ru/LC_MESSAGES/t.mo | grep -c '^msgid ') - 1)) ]]
  done
  expect 0 bijou query t.bijou --context door Open
  is out '"Открыта"'
}

test_a_bad_po_file_is_reported_entry_by_entry() {
  printf 'msgid "a\nmsgstr "b"\n\nmsgid "c"\nmsgstr "\\q"\n\nmsgid "d"\nmsgstr[0] "e"\n\nmsgid "f"\n' > t.po
  refused t.po -- 't.po:1:8: error' 't.po:5:9: error' 't.po:8:1: error' 't.po:10: error'
  sed 's/? 0 :/? 0/' "$data/ru.po" > t.po
  refused t.po -- 't.po:1: error' Plural-Forms
  printf 'msgid "a"\nmsgstr "b"\nmsgid "a"\nmsgstr "c"\n' > t.po
  refused t.po -- 't.po:3: error: duplicate key "a", first at t.po:1'
}

test_both_of_unreals_po_dialects() {
  mkdir de
  printf '#. Key:\tA\nmsgctxt "UI,A"\nmsgid "Yes"\nmsgstr "Ja"\n\n#. Key:\tB\nmsgctxt "UI,B"\nmsgid "Yes"\nmsgstr "Ja"\n\n' > de/Game.po
  printf '#. Key:\tC\nmsgctxt ",C"\nmsgid "No"\nmsgstr ""\n' >> de/Game.po
  bijou compile de/Game.po -o new.bijou
  printf '#. Key:\tA\n#. Key:\tB\nmsgctxt "UI"\nmsgid "Yes"\nmsgstr "Ja"\n\n#. Key:\tC\nmsgid "No"\nmsgstr ""\n' > de/Game.po
  bijou compile de/Game.po -o legacy.bijou
  cmp new.bijou legacy.bijou
  expect 1 bijou query new.bijou UI,A UI,B ,C ui,a
  is out '"Ja"' '"Ja"' '"No"' null
  expect 0 bijou query new.bijou --culture fr UI,A
  is out '"Yes"'
}

test_each_engines_table_is_recognised() {
  printf 'Key,SourceString,Comment\n1,a\\nb \\\\ \\q,x\nK,,y\nK,,z\nk,c,\n' > t.csv
  gives t.csv -- '"a\nb \\ \\q"' '""' '"c"'
  expect 0 bijou query t.bijou 1
  printf 'Key,Id,Shared Comments,English(en),Chinese (Simplified)(zh-CN),English(en) Comments\nA,1,,a\\n,甲,\n' > t.csv
  gives t.csv -- '"a\\n", "cultures": {"en": "a\\n", "zh-CN": "甲"}'
  is warnings ''
  printf 'anything,_note,en,pt_BR\nA,n,a\\n,b\n' > t.csv
  gives t.csv --unescape --culture pt-br -- '"b"'
  gives t.csv --unescape --culture en -- '"a\n"'
  for table in 'name,id\na,b' 'item,lv,ms\na,1,2' 'k,en\na,5' 'k,en,hp\na,b,1' \
    'Key,Cooldown(ms),Weight (kg),Name\na,100,2.5,b'; do
    printf '%b\n' "$table" > t.csv
    bijou compile t.csv -o t.bijou
    expect 0 bijou inspect --schema t.bijou
  done
}

test_cultures_fall_back_and_gaps_are_reported() {
  printf 'keys,en,pt,pt-BR,fr\nA,x,y,,\nB,{0} %%d,,,{1} %%d\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou --missing missing.jsonl
  has err 't.csv:2:5: warning: fr lacks 1 of 2' 't.csv:3:5: warning: the placeholders' '{1}'
  for pair in fr=x pt-BR=y pt_PT=y de=x; do
    expect 0 bijou query t.bijou --culture "${pair%=*}" A
    is out "\"${pair#*=}\""
  done
  expect 0 jq -r '[.culture, .key, .fallback, .place] | join(" ")' missing.jsonl
  is out 'pt B en t.csv:3:3' 'pt-BR A pt t.csv:2:4' 'pt-BR B en t.csv:3:4' 'fr A en t.csv:2:5'
  gives t.csv --source-culture pt --culture fr -- '"y"' '"{1} %d"'
  expect 2 bijou compile t.csv --culture de -o t.bijou
}

test_a_file_for_each_culture_and_an_overlay() {
  echo '{"A": "x", "B": "y"}' > en.json
  printf 'key,text\nB,z\n' > ui_de.csv
  printf 'keys,en,de\nB,w,\n' > fix.csv
  gives en.json ui_de.csv --kind strings -- '"x", "cultures": {"en": "x", "de": "x"}' '"y", "cultures": {"en": "y", "de": "z"}'
  mv t.bijou old.bijou
  bijou compile en.json ui_de.csv --overlay fix.csv --kind strings -o t.bijou
  expect 0 bijou diff old.bijou t.bijou
  is out '{"change": "changed", "key": "B", "cultures": ["en"], "old": {"en": "y", "de": "z"}, "new": {"en": "w", "de": "z"}}'
}

test_a_leading_culture_counts_only_beside_another() {
  printf 'key,text\nA,x\n' | tee en_ui.csv > my_texts.csv
  printf 'key,text\nA,y\n' | tee de_ui.csv pt_BR_ui.csv de_ch.csv > fr_ch.csv
  gives en_ui.csv de_ui.csv pt_BR_ui.csv --kind strings -- '"x", "cultures": {"en": "x", "de": "y", "pt_BR": "y"}'
  gives de_ch.csv fr_ch.csv --kind strings -- '"y", "cultures": {"de_ch": "y", "fr_ch": "y"}'
  printf 'key,text\nB,z\n' > no_ads.csv
  gives my_texts.csv no_ads.csv --kind strings -- '"x"' '"z"'
}

test_equal_texts_are_stored_once() {
  { echo keys,en,fr; seq -f 'k%.0f,one needle,one needle' 50; } > t.csv
  bijou compile t.csv -o t.bijou
  [[ $(grep -ao needle t.bijou | wc -l) == 1 ]]
}

test_keys_under_en_are_the_english_texts() {
  printf 'en,?context,fr,de\nLetter,Mail,Courrier,\n' > t.csv
  gives t.csv -- '"Letter", "cultures": {"en": "Letter", "fr": "Courrier", "de": "Letter"}'
  expect 0 bijou query t.bijou --culture fr --context Mail Letter
  is out '"Courrier"'
}

test_unreals_text_macros_give_their_source() {
  printf '%s\n' ---,Text 'A,"NSLOCTEXT(""n"", ""k"", ""Hi"")"' 'B,"INVTEXT(""x"")"' > t.csv
  gives t.csv --kind strings -- '"Hi"' '"x"'
}

test_texts_without_a_culture_take_no_fallback_away() {
  printf 'keys,en,de\nA,a,x\nB,b,\n' > t.csv
  printf 'key,text\nA,fixed\n' > fix.csv
  gives t.csv --overlay fix.csv -- '"fixed", "cultures": {"en": "fixed", "de": "x"}' '"b", "cultures": {"en": "b", "de": "b"}'
  printf 'key,text\nC,c\n' > more.csv
  expect 0 bijou compile t.csv more.csv -o t.bijou
  has err 't.csv:2:1: warning: the source culture, "source", lacks 2 texts' --source-culture
  gives t.csv more.csv --source-culture en --culture de -- '"x"' '"b"' '"c"'
}

test_godots_plural_rows() {
  cat > t.csv <<'END'
en,?plural,?context,fr,cs,ja,de
?pluralrule,,,nplurals=2; plural=n > 1;,nplurals=3; plural=n == 1 ? 0 : n < 5 ? 1 : 2;,,
day,days,,jour,den,日,
,,,jours,dny,,
,,,,dní,,
day,,light,journée,,,Tag
END
  bijou compile t.csv -o t.bijou
  local each culture count text
  for each in 'en 0 days' 'en 1 day' 'fr 0 jour' 'fr 2 jours' 'cs 2 dny' 'cs 5 dní' 'ja 5 日' 'de 0 days'; do
    read -r culture count text <<< "$each"
    expect 0 bijou query t.bijou --culture "$culture" --count "$count" day
    is out "\"$text\""
  done
  expect 1 bijou query t.bijou '?pluralrule' ''
  is out null null
  expect 0 bijou query t.bijou --culture de --context light day
  is out '"Tag"'

  printf 'keys,?plural,en,fr,de\nA,As,a,b,\n,,,c,d\nB,,a,b,c\n,,a,b,c\n?pluralrule,,,,n\n' > t.csv
  refused t.csv -- 't.csv:2:3: error: this text has 1 plural form' 't.csv:2:4: error: these plural forms need a rule' \
    't.csv:2:5: error: one of' 't.csv:5:1: error: a row without a key' 't.csv:6:5: error: cannot read'
  printf 'keys,en\n,Menus\n' > t.csv
  gives t.csv -- '"Menus"'
  has warnings "t.csv:2:1: warning: this row's key is empty"
}

run_tests
