package io.groundswell.terms;

/** The languages in which text can be read, named by their ISO 639-1 codes. */
public enum Language {
    EN,
    DE,
    FR,
    ES,
    SV,
    IT,
    PT,
    NL,
    RU,
    AR,
    ZH,
    JA
}
