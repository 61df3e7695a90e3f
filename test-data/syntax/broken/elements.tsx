const a = <div><span></div>;
const b = <i>></b>;
const c = <i /><i />;
