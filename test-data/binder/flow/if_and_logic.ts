if (a && !b) x; else if (typeof c === "string" || 1) y; else z;
const kept = d ?? (e = 1), dropped = f ? g : h;
i ||= j;
if (false) dead;
end;
