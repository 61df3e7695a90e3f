<A.B<T> data-x="a\" ns:y={1} {...rest} z=<i />>
  it's // text {/* nothing */} {...items}
  <><my-tag /></>
</A.B>;
<T,>(x) => x;
