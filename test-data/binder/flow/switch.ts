switch (kind) {
  case A:
  case B: first = 1;
  case C: second; break;
  default: throw third;
}
switch (1 + 1) { case 2: only; }
end;
