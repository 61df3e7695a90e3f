<<<<<<< ours
let a;
||||||| base
let b;
=======
let c;
>>>>>>> theirs
let d;
