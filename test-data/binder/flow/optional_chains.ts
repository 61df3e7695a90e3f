a?.[b].c; noEffectYet;
if (d?.e?.(f)) yes; else no;
