// What culture fallback needs from version 41 of the Unicode Common Locale Data
// Repository (CLDR). compiler/model/strings/cldr_posix_test.cc compares it with
// the original, and names each entry that differs.
//
// The data is Copyright (c) 1991-2022 Unicode, Inc., and is distributed under
// the terms in cldr_license.txt and at https://www.unicode.org/copyright.html.
//
// A table is a series of rows. Each has a value, a colon, and then the names
// that have this value, with a space after each. A region alone replaces that
// of the name before it, so "Hant:zh-HK TW " gives "Hant" for zh-HK and zh-TW.

#ifndef BIJOU_INTERNAL_CLDR_DATA_H_
#define BIJOU_INTERNAL_CLDR_DATA_H_

namespace bijou::internal {

// Today's codes for languages that systems still report by older ones.
inline constexpr char kLanguageAliases[] =
    "ak:tw bho:bh fil:tl he:iw id:in jv:jw ro:mo sr-Latn:sh sr-ME:cnr yi:ji "
    "zh:cmn ";

// The script of each language, and of the regions that write it in another. A
// language that is not listed is in Latin letters. The last rows have no names,
// and only make their scripts known.
inline constexpr char kLikelyScripts[] =
    "Aghb:udi Ahom:aho "
    "Arab:aeb apc apd ar arq ars ary arz avl az-IQ IR bal bej bft bgn bqi brh "
    "cja ckb dcc dgl fa fia fub gbz gjk gju glk gwc gwt ha-CM SD haz hnd hno "
    "kby khw kk-AF CN IR MN ks ku-LB kvx kxp ky-CN kzh lah lki lrc luz mde "
    "mfa mki ms-CC mvy mzn oru ota pa-PK phl prd ps rmt scl sd sdh shu skr "
    "swb tg-PK trw ug ur uz-AF wni zdj Armi:arc Armn:hy Avst:ae Bamu:bax "
    "Bass:bsq Beng:as bn bpy grt mni rkt syl unr unx Brah:pka Cakm:ccp "
    "Cans:cr crk crl csw iu nsk oj ojs Cari:xcr Cham:cjm Cher:chr Chrs:xco "
    "Copt:cop Cprt:grc "
    "Cyrl:ab abq ady alt av az-RU ba be bg bua ce chm crh cu cv dar inh kaa "
    "kbd kk koi krc kum kv ky lbe lez mdf mk mn mrj myv os ru rue sah sr tg "
    "tt tyv udm ug-KZ MN uk uz-CN "
    "Deva:awa bap bfy bgc bhb bhi bho bjj bra brx btv doi dty gbm ggn gom gvr "
    "hi hne hoc hoj jml kfr kfy khn kok kru kxl lif mag mai mgp mr mrd mtr "
    "mwr ne new noe ppa raj rjs sa sck sd-IN srx swv taj tdg tdh thl thq thr "
    "tkt tsf unr-NP wbr wtm xnr xsr Egyp:egy "
    "Ethi:am bcq bji bst byn drs gez gmv gof hdy kqy ktb kxc mdx mym sgw ti "
    "tig wal Geor:ka xmf Gong:wsg Gonm:esg Goth:got Grek:bgx el pnt tsd "
    "Gujr:gu Guru:pa Hans:gan hak hsn lzh nan wuu yue-CN zh "
    "Hant:yue zh-AU BN GB GF HK ID MO PA PF PH SR TH TW US VN Hebr:he lad yi "
    "Hluw:hlu Hmnp:hnj mww Ital:ett Jpan:ja Kali:eky Kana:ryu Kawi:kaw "
    "Khar:pra Khmr:km Kits:zkt Knda:kn tcy Kore:ko Lana:nod Laoo:kjg lo "
    "Latn:ky-TR rif-NL sr-ME RO RU TR Lepc:lep Lina:lab Lisu:lis Lyci:xlc "
    "Lydi:xld Mand:myz Mani:xmn Medf:dmf Merc:xmr Mlym:ml Mong:drh mn-CN "
    "Mroo:mro Mymr:kht mnw my shn Narb:xna Nkoo:man-GN nqo Nshu:zhx Ogam:sga "
    "Olck:sat Orkh:otk Orya:or Osge:osa Ougr:oui Pauc:ctd Phli:pal Phnx:phn "
    "Plrd:hmd Prti:xpr Rohg:rhg Runr:non Samr:smp Sarb:xsa Saur:saz Sgnw:ase "
    "Sinh:si Sogd:sog Sora:srb Soyo:cmg Syrc:syr Tale:tdd Talu:khb "
    "Taml:bfq ta Tang:txg Tavt:blt Telu:gon lmn te wbq Tfng:rif shi zgh "
    "Thaa:dv Thai:kdt kxm lcp lwl sou th tts Tibt:adp bo dz tsj Tnsa:nst "
    "Toto:txo Ugar:uga Vaii:vai Wcho:nnp Xpeo:peo Xsux:akk Yiii:ii Adlm:Bopo:"
    "Dsrt:Glag:Hanb:Hang:Hani:Hira:Khoj:Limb:Linb:Mtei:Nbat:Palm:Phlp:Shaw:"
    "Sind:Yezi:";

// The parents of the cultures for which that is not the name without a region.
inline constexpr char kParentCultures[] =
    "en-001:150 AG AI AU BB BM BS BW BZ CC CK CM CX CY DG DM ER FJ FK FM GB "
    "GD GG GH GI GM GY HK IE IL IM IN IO JE JM KE KI KN KY LC LR LS MG MO MS "
    "MT MU MV MW MY NA NF NG NR NU NZ PG PK PN PW RW SB SC SD SG SH SL SS SX "
    "SZ TC TK TO TT TV TZ UG VC VG VU WS ZA ZM ZW "
    "en-150:AT BE CH DE DK FI NL SE SI en-IN:hi-Latn "
    "es-419:AR BO BR BZ CL CO CR CU DO EC GT HN MX NI PA PE PR PY SV US UY VE "
    "no:nb nn pt-PT:AO CH CV FR GQ GW LU MO MZ ST TL zh-Hant-HK:MO ";

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CLDR_DATA_H_
