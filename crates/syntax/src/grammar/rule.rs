//! Every rule of [`grammar`](super), as one table: TypeScript's code, the settings under which it
//! applies, and our words. In those, `{}` is the text that is pointed at, `{token}` is another
//! keyword or operator, and the remedy follows a semicolon.

use super::condition::Condition::{self, *};
use super::condition::Feature::*;

/// Who rejects a construct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Authority {
    /// It is an early error: no engine loads JavaScript that has it.
    EcmaScript,
    /// It is no JavaScript at all, or JavaScript that runs and that tsc rejects.
    TypeScript,
    /// It is TypeScript in a JavaScript file, which tsc counts as a syntax error.
    Extension,
    /// It is in a comment, which tsc reads only where it checks JavaScript.
    Comment,
}

macro_rules! rules {
    ($($authority:ident {
        $($name:ident = $code:tt $message:literal $(if $condition:expr)?,)*
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule {
            $($(#[doc = $message] $name,)*)*
        }

        impl Rule {
            pub const ALL: &[Rule] = &[$($(Rule::$name,)*)*];
        }

        const ROWS: &[(Authority, Option<u32>, &str, Condition)] = &[$($((
            Authority::$authority,
            rules!(@code $code),
            $message,
            [$($condition,)? Always][0],
        ),)*)*];
    };
    (@code _) => { None };
    (@code $code:literal) => { Some($code) };
}

impl Rule {
    pub fn authority(self) -> Authority {
        ROWS[self as usize].0
    }

    /// There is none for an early error that tsc misses.
    pub fn code(self) -> Option<u32> {
        ROWS[self as usize].1
    }

    pub fn template(self) -> &'static str {
        ROWS[self as usize].2
    }

    pub fn condition(self) -> Condition {
        ROWS[self as usize].3
    }

    /// Whether the rule is about the inside of a regular expression.
    pub fn is_in_pattern(self) -> bool {
        use Rule::*;
        matches!(self.code(), Some(1499..=1538))
            || matches!(
                self,
                ExpectedInPattern
                    | MissingHexDigit
                    | CodePointRange
                    | UnclosedCodePoint
                    | OctalInPattern
            )
    }

    /// Whether a violation holds only if the name at its related place resolves in a certain way.
    pub fn depends_on_names(self) -> bool {
        use Rule::*;
        matches!(self, Fallthrough | TypeInMetadata | ModuleAsValue | ModuleAsType)
    }

    /// What the related place of a violation is, if it is one to show.
    pub fn related_label(self) -> Option<&'static str> {
        match self {
            _ if self.depends_on_names() => None,
            Rule::ParameterOfStrictBody => Some("the directive"),
            Rule::ImplementationName => Some("the overload"),
            _ => Some("the other one"),
        }
    }
}

rules! {
    EcmaScript {
        // Modifiers and decorators
        ModifierOrder = 1029 "write `{}` before `{token}`",
        RepeatedModifier = 1030 "`{}` is written twice; remove one",
        MemberModifier = 1031 "this kind of class member takes no `{}`; remove it",
        MisplacedModifier = 1042 "`{}` means nothing here; remove it",
        TopLevelModifier = 1044 "`{}` is for the members of a class; remove it",
        ConstructorModifier = 1089 "a constructor cannot be `{}`; remove it",
        ParameterModifier = 1090 "a parameter cannot be `{}`; remove it",
        NoModifiersHere = 1184 "`{}` is not allowed here; remove it, or move the declaration to the top of the file",
        ImportModifier = 1191 "an import takes no modifiers; remove `{}`",
        ExportModifier = 1193 "an export list takes no modifiers; remove `{}`",
        ConstMember = 1248 "a class member cannot be `const`; make `{}` `readonly`",
        UsingModifier = 1491 "a `using` declaration cannot have `{}`; remove it",
        AwaitUsingModifier = 1495 "an `await using` declaration cannot have `{}`; remove it",

        // Parameters
        CommaAfterRest = 1013 "nothing can follow a rest, not even a comma; remove it",
        RestParameterNotLast = 1014 "a rest parameter takes all remaining arguments; move it to the end",
        RestWithDefault = 1048 "a rest parameter is an empty array at the least; remove its default",
        SetterParameters = 1049 "a setter gets one value; give it exactly one parameter",
        SetterRest = 1053 "a setter gets one value; remove the `...`",
        GetterParameters = 1054 "a getter gets no arguments; remove its parameters, or make it a method",
        LineBreakBeforeArrow = 1200 "move `=>` up to the line on which the parameters end",
        ParameterOfStrictBody = 1346 "a function with `\"use strict\"` can have only plain parameters" if TargetFrom(2016),
        UseStrictAfterParameters = 1347 "move `\"use strict\"` out of this function, which has a default, a pattern or a rest parameter" if TargetFrom(2016),

        // Classes and objects
        MissingBody = 1005 "this needs a body; add `{ … }`",
        TrailingComma = 1009 "this list cannot end in a comma; remove it",
        EmptyHeritage = 1097 "name something after `{token}`, or remove it",
        OptionalObjectMember = 1162 "only a type has optional members; remove the `?`",
        CommaInComputedName = 1171 "a computed name is one expression; put parentheses around the commas",
        SecondExtends = 1172 "there is an `extends` already; keep one",
        SecondBaseClass = 1174 "a class has one base class; remove `{}`",
        UnnamedClass = 1211 "give this class a name, or make it the default export",
        ShorthandDefault = 1312 "`=` gives a default only in a pattern; write `:` to give a property its value",
        AccessorConstructor = 1341 "a getter or setter cannot be named `constructor`; rename it",
        GeneratorConstructor = 1368 "a constructor cannot be a generator; remove the `*`",
        LonePrivateName = 1451 "`{}` is no value by itself; put an object and a dot before it, or `in` after it",
        SecondConstructor = 2392 "a class has one constructor with a body; merge them",
        StaticPrototype = 2699 "every class has its own `prototype`; rename this static member",
        FieldNamedConstructor = 18006 "a field cannot be named `constructor`; rename it",
        DeletePrivate = 18011 "a private member cannot be deleted; assign `undefined` to it",
        PrivateNameOutsideClass = 18016 "`{}` is a private name, which exists only inside a class that declares it",

        // `this` and `super`
        SuperCallWithoutBase = 2335 "this class extends nothing; remove the call of `super`, or add `extends`",
        MisplacedSuperCall = 2337 "`super(…)` belongs in a constructor itself, outside any function in it",
        SuperInComputedName = 2466 "a computed name is evaluated outside its member, where there is no `super`",
        MisplacedSuper = 2660 "`super` needs a member of a class or object around it; only an arrow function passes it on",
        ArgumentsInInitializer = 2815 "a field or a static block has no `arguments`; copy it to a variable outside the class",

        // `await` and `yield`
        ForAwaitInPlainFunction = 1103 "`for await` needs an `async` function around it, or the top of a module",
        YieldOutsideGenerator = 1163 "`yield` needs a generator; add `*` to the function around it",
        AwaitInPlainFunction = 1308 "`await` needs an `async` function around it, or the top of a module",
        YieldInParameters = 2523 "a parameter cannot `yield`; compute this in the body",
        AwaitInParameters = 2524 "a parameter cannot `await`; compute this in the body",
        AwaitUsingInPlainFunction = 2852 "`await using` needs an `async` function around it, or the top of a module",
        AwaitInStaticBlock = 18037 "a static block cannot `await`; move this into an `async` function",
        ForAwaitInStaticBlock = 18038 "a static block cannot hold `for await`; move it into an `async` function",
        AwaitUsingInStaticBlock = 18054 "a static block cannot hold `await using`; move it into an `async` function",

        // Targets and operators
        MethodInPattern = 1136 "a pattern cannot hold a method; write `key: target`",
        RestElementDefault = 1186 "a rest element always has a value; remove its default",
        TaggedOptionalChain = 1358 "an optional chain cannot tag a template; test the tag first",
        UpdateTarget = 2357 "`++` and `--` need a variable or a property",
        AssignmentTarget = 2364 "only a variable, a property or a pattern can be assigned to",
        ForInTarget = 2406 "`for…in` needs a variable or a property to assign to",
        RestElementNotLast = 2462 "a rest element takes all that remains; move it to the end",
        ForOfTarget = 2487 "`for…of` needs a variable, a property or a pattern to assign to",
        ObjectRestPattern = 2501 "the rest of an object cannot be a pattern; assign it to a variable first",
        RestElementKey = 2566 "a rest element has no key; write only `...` and the name",
        ObjectRestTarget = 2701 "the rest of an object needs a variable or a property to assign to",
        OptionalUpdateTarget = 2777 "`++` and `--` cannot write through `?.`; test the object first",
        OptionalObjectRestTarget = 2778 "the rest of an object cannot be written through `?.`; test the object first",
        OptionalAssignmentTarget = 2779 "an assignment cannot write through `?.`; test the object first",
        OptionalForInTarget = 2780 "`for…in` cannot write through `?.`; use a variable",
        OptionalForOfTarget = 2781 "`for…of` cannot write through `?.`; use a variable",
        MixedCoalescing = 5076 "`??` and `{token}` have no order between them; add parentheses",
        UnknownNewProperty = 17012 "`new` has no `{}`; write `new.target`",
        UnknownImportProperty = 17012 "`import` has no `{}`; write `import.meta`",
        UnknownImportPhase = 18061 "`import` has no `{}` to call; write `import(…)` or `import.defer(…)`",
        Expected = 1005 "expected `{token}`",

        // Variables and statements
        ForInVariables = 1091 "`for…in` declares one variable; remove the others",
        ForAsyncOf = 1106 "`async of` could start an arrow function; write `(async)`",
        SecondDefault = 1113 "this `switch` has a `default` already; merge them",
        NoVariables = 1123 "this declares nothing; add a name",
        LineBreakAfterThrow = 1142 "start what is thrown on the line of `throw`",
        ConstantWithoutValue = 1155 "`{}` can never be assigned later; give it a value here, or use `let`",
        DeclarationWithoutBlock = 1156 "this declaration needs a block; put braces around it",
        PatternWithoutValue = 1182 "a pattern needs a value to take apart; add `= …`",
        ForOfVariables = 1188 "`for…of` declares one variable; remove the others",
        ForOfValue = 1190 "the loop gives `{}` its values; remove the initialiser",
        CatchValue = 1197 "the variable of a `catch` gets what was thrown; remove the initialiser",
        UsingPattern = 1492 "`using` binds one name; take the value apart in a `const` after it",
        UsingInForIn = 1493 "`for…in` gives strings, which cannot be disposed of; use `const`",
        AwaitUsingInForIn = 1494 "`for…in` gives strings, which cannot be disposed of; use `const`",
        UsingInCase = 1547 "`using` needs a block of its own in a `switch`; put braces around the clause's statements",
        AwaitUsingInCase = 1548 "`await using` needs a block of its own in a `switch`; put braces around the clause's statements",
        VariableNamedLet = 2480 "a block-scoped variable cannot be named `let`; rename it",
        ReturnInStaticBlock = 18041 "a static block cannot `return`; use `if` and `else`",

        // Imports and exports
        QuotedLocal = 1003 "without `from`, this must be the name of a local; remove the quotes",
        SpecifierNotString = 1141 "write the module's name as a string in quotes",
        NestedDefaultExport = 1258 "move this `export default` to the top level of the file",
        ImportSpread = 1325 "`import()` takes no spread; pass the arguments one by one",
        NestedImportInJavaScript = 1473 "move this import to the top level of the file, or use `import()`",
        NestedExportInJavaScript = 1474 "move this export to the top level of the file",
        AssertionValue = 2837 "the value of an import assertion is a string in quotes",
        AttributeValue = 2858 "the value of an import attribute is a string in quotes",
        DeferredDefault = 18058 "a deferred import has no default; write `import defer * as name`",
        DeferredNames = 18059 "a deferred import has no names; write `import defer * as name`",

        // Regular expressions
        ExpectedInPattern = 1005 "expected `{token}` in this regular expression",
        UnknownFlag = 1499 "`{}` is no flag of a regular expression; those are `d`, `g`, `i`, `m`, `s`, `u`, `v` and `y`",
        RepeatedFlag = 1500 "the flag `{}` is written twice; remove one",
        BothUnicodeFlags = 1502 "`v` includes `u`; keep one of the two flags",
        NoFlagsToSwitch = 1504 "name a flag before or after this `-`, or remove it",
        QuantifierWithoutLeast = 1505 "a quantifier starts with its least count; write `0`",
        QuantifierOrder = 1506 "a quantifier has the smaller count first; swap them",
        NothingToRepeat = 1507 "`{}` follows nothing that can be repeated; to match it, put a backslash before it",
        UnescapedInPattern = 1508 "`{}` needs a backslash here",
        FixedFlag = 1509 "a group can switch only `i`, `m` and `s`; put `{}` after the closing `/`",
        NamelessBackreference = 1510 "`\\k` needs a group's name, as in `\\k<name>`",
        StringsOutsideClass = 1511 "`\\q` belongs in a class; put brackets around it",
        ControlEscape = 1512 "`\\c` needs a letter from A to Z after it",
        MissingGroupName = 1514 "write a group's name here",
        RepeatedGroupName = 1515 "another group named `{}` can match along with this one; rename one",
        RangeOfSets = 1516 "a range runs between two characters; to match a hyphen, write `\\-`",
        RangeOrder = 1517 "this range runs backwards; swap its ends, or write `\\-` for a hyphen",
        NegatedStrings = 1518 "this can match several characters at once, which cannot be negated; use a lookahead",
        MixedOperators = 1519 "a class combines its members in one way; put brackets around a part",
        MissingOperand = 1520 "`--` and `&&` need a member on each side",
        StringsWithoutBraces = 1521 "`\\q` needs its strings in braces, as in `\\q{ab|c}`",
        ReservedPair = 1522 "`{}` is reserved in a class under `v`; put a backslash before one of the two",
        StringPropertyWithoutFlag = 1528 "`{}` matches strings; add the flag `v`",
        PropertyWithoutBraces = 1531 "`{}` needs a property in braces, as in `\\p{Letter}`",
        NeedlessEscape = 1535 "`{}` is no escape under `u` or `v`; remove the backslash",

        // What tsc misses
        ImportArguments = _ "give `import()` a module's name, and at most one object of options",
        PrivateAccessOutsideClass = _ "`{}` is a private name, which exists only inside a class that declares it",
        RedeclaredFunction = _ "`{}` is also the name of a function or class in this scope; rename one",
        RedeclaredInModule = _ "`{}` is also the name of a function in this module; rename one" if DeclaredEsModule,
        ArgumentsInTopLevelClass = _ "a field or a static block has no `arguments`; use another name",
        FunctionWithoutBlock = _ "this declaration needs a block; put braces around it",
        LabelledDeclaration = _ "this declaration cannot have a label; remove that",
        StrictName = _ "strict mode does not let `{}` be declared or assigned; rename it",
        KeywordInArrowHead = _ "`{}` is a keyword around this arrow function, and so in its parameters; rename it",
        EscapedMetaProperty = _ "write this word without escapes",
        PrivateOfSuper = _ "`super` has no private members; write `this`",
        PrivateKeyInPattern = _ "a pattern cannot take `{}`; read it with a dot",
        LoneSurrogateInName = _ "this name has half of a surrogate pair; complete it, or remove it",
        NestedGroupName = _ "another group named `{}` can match along with this one; rename one",
    }

    TypeScript {
        // Modifiers and decorators
        MisplacedReadonly = 1024 "only a property or an index signature can be `readonly`; remove it",
        SecondAccessibility = 1028 "this is `{token}` already; keep one of the two",
        RedundantDeclare = 1038 "everything here is ambient already; remove `declare`",
        AmbientAsync = 1040 "an ambient declaration cannot be `async`; give it a `Promise` as its return type",
        ImplementationModifierWithDeclare = 1040 "`{token}` describes an implementation; remove it, or `declare`",
        TypeMemberModifier = 1070 "a member of an interface or object type cannot be `{}`; remove it",
        IndexSignatureModifier = 1071 "an index signature cannot be `{}`; remove it",
        DeclaredImport = 1079 "an import takes no `declare`; remove it",
        ExportAssignmentModifier = 1120 "this export takes no modifiers; remove `{}`",
        MisplacedAbstract = 1242 "only a class, a method or a property can be `abstract`; remove it",
        ClashingModifiers = 1243 "`{}` and `{token}` contradict each other; keep one",
        AbstractMethod = 1244 "an abstract method needs an abstract class; mark the class `abstract`",
        AbstractProperty = 1253 "an abstract property needs an abstract class; mark the class `abstract`",
        TypeParameterModifier = 1273 "a type parameter cannot be `{}`; remove it",
        MisplacedVariance = 1274 "`{}` is for the type parameters of a class, an interface or a type alias; remove it",
        MisplacedAccessor = 1275 "only a property can be an `accessor`; remove it",
        MisplacedConstTypeParameter = 1277 "`const` is for the type parameters of a function or a class; remove it",
        AccessibilityOfPrivateName = 18010 "a name with `#` is private by itself; remove `{}`",
        ModifierOfPrivateName = 18019 "a member whose name has `#` cannot be `{}`; remove one of the two",
        MisplacedDecorator = 1206 "this cannot be decorated; remove the decorator",
        DecoratorNotLegacy = 1206 "under `experimentalDecorators`, only a class declaration and its members without `#` can be decorated" if LegacyDecorators,
        DecoratorNotStandard = 1206 "only `experimentalDecorators` can decorate this; turn it on, or remove the decorator" if StandardDecorators,
        DecoratorAmongModifiers = 1206 "move this decorator ahead of the modifiers",
        DecoratedAccessors = 1207 "a decorator applies to a getter and its setter together; move this one to the first of them" if LegacyDecorators,
        DecoratedOverload = 1249 "only a method with a body can be decorated; move the decorator there",
        DecoratorExpression = 1497 "a decorator is a dotted name or one call of it; put parentheses around this",
        DecoratorsAroundExport = 8038 "put all decorators on one side of `export`",
        DecoratedStaticPrivate = 18036 "under `experimentalDecorators`, a decorated class cannot have a static `#` member; use `private static`" if LegacyDecorators,

        // Parameters and signatures
        OptionalWithDefault = 1015 "a default makes `{}` optional already; remove the `?`",
        RequiredAfterOptional = 1016 "`{}` follows an optional parameter; make it optional too, or move it up",
        IndexRest = 1017 "an index signature has one key; remove the `...`",
        IndexKeyModifier = 1018 "the key of an index signature takes no modifiers; remove them",
        IndexOptional = 1019 "the key of an index signature cannot be optional; remove the `?`",
        IndexDefault = 1020 "the key of an index signature has no default; remove it",
        IndexValueType = 1021 "add the type of this index signature's values, as in `[key: string]: number`",
        IndexKeyType = 1022 "add the type of this key, as in `[key: string]`",
        IndexComma = 1025 "an index signature has one key; remove the comma",
        OptionalRest = 1047 "a rest parameter is optional already; remove the `?`",
        SetterOptional = 1051 "a setter always gets a value; remove the `?`",
        SetterDefault = 1052 "a setter always gets a value; remove the default",
        GenericConstructor = 1092 "a constructor has no type parameters; move them to the class",
        ConstructorReturnType = 1093 "a constructor returns its instance; remove the return type",
        GenericAccessor = 1094 "a getter or setter has no type parameters; remove them, or make it a method",
        SetterReturnType = 1095 "a setter returns nothing; remove the return type",
        IndexParameters = 1096 "give this index signature exactly one key",
        PatternAsProperty = 1187 "a parameter property needs a plain name, not a pattern",
        GeneratorOverload = 1222 "only the implementation is a generator; remove the `*` from this signature",
        RestAsProperty = 1317 "a rest parameter cannot be a property; assign it to one in the body",
        MisplacedParameterProperty = 2369 "only the constructor with a body can declare a property; remove the modifiers",
        DefaultWithoutBody = 2371 "a signature without a body has no defaults; mark the parameter with `?`",
        PropertyNamedConstructor = 2398 "a property cannot be named `constructor`; rename this parameter",
        OptionalPattern = 2463 "a missing argument cannot be taken apart; give this pattern a default in place of `?`",
        ThisNotFirst = 2680 "move the `this` parameter to the front",
        ThisOfConstructor = 2681 "in a constructor, `this` is the new instance; remove this parameter",
        ThisOfArrow = 2730 "an arrow function has no `this` of its own; remove this parameter, or use `function`",
        ThisOfAccessor = 2784 "a getter or setter has no `this` parameter; remove it",

        // Classes, interfaces, enums and objects
        RepeatedProperty = 1117 "this object has `{}` already, and this one replaces it; remove one",
        RepeatedAccessor = 1118 "this object has such an accessor for `{}` already; remove one",
        RepeatedMember = 1119 "this object has `{}` already, as another kind of member; remove one",
        ComputedEnumMember = 1164 "the name of an enum's member cannot be computed; write it out",
        ExtendsAfterImplements = 1173 "write `extends` before `implements`",
        SecondImplements = 1175 "there is an `implements` already; list the types in it, with commas",
        InterfaceImplements = 1176 "an interface implements nothing; write `extends`",
        AbstractMethodBody = 1245 "`{}` has a body; remove that, or `abstract`",
        InterfacePropertyValue = 1246 "an interface holds no values; remove this one",
        TypePropertyValue = 1247 "an object type holds no values; remove this one",
        MisplacedDefinite = 1255 "`!` is for a variable or an instance property that is assigned later; remove it",
        DefiniteWithValue = 1263 "this has its value already; remove the `!`",
        DefiniteWithoutType = 1264 "add a type after this `!`",
        AbstractPropertyValue = 1267 "`{}` has a value; remove that, or `abstract`",
        OptionalAutoAccessor = 1276 "an `accessor` cannot be optional; add `| undefined` to its type in place of `?`",
        AbstractAccessorBody = 1318 "`{}` has a body; remove that, or `abstract`",
        BigIntKey = 1539 "a key cannot be a bigint; remove the `n`",
        NumericEnumMember = 2452 "the name of an enum's member cannot be a number; start it with a letter",
        ExtendsExpression = 2499 "an interface can extend only a named type; give this one a name",
        ImplementsExpression = 2500 "a class can implement only a named type; give this one a name",
        PrivateEnumMember = 18024 "an enum has no private members; remove the `#`",

        // Declarations
        ReservedTypeParameterName = 2368 "`{}` is a built-in type; rename this type parameter",
        LateSuperCall = 2376 "this class has fields to initialise, so call `super` before any statement that uses `this` or `super`" if AssignedFields,
        MissingSuperCall = 2377 "this class extends another; call `super(…)` in its constructor",
        OverloadExport = 2383 "export all overloads of `{}`, or none",
        OverloadAmbient = 2384 "mark all overloads of `{}` with `declare`, or none",
        OverloadAccessibility = 2385 "give all overloads the same one of `public`, `protected` and `private`",
        OverloadOptional = 2386 "mark all overloads of `{}` with `?`, or none",
        OverloadNotStatic = 2387 "the overload above is `static`; mark this `static` too",
        OverloadStatic = 2388 "the overload above is not `static`; remove `static` here",
        ImplementationName = 2389 "the overload above has another name; rename `{}`, or give that overload its own implementation",
        ConstructorWithoutBody = 2390 "this constructor has no body; put the implementation right after it",
        OverloadWithoutBody = 2391 "`{}` has no body; put its implementation right after its overloads",
        SecondImplementation = 2393 "`{}` has more than one body; keep one, or rename the others",
        NestedSuperCall = 2401 "this class has fields to initialise, so make `super(…)` a statement of the constructor's own body" if AssignedFields,
        ReservedClassName = 2414 "`{}` is a built-in type; rename this class",
        ReservedInterfaceName = 2427 "`{}` is a built-in type; rename this interface",
        ReservedEnumName = 2431 "`{}` is a built-in type; rename this enum",
        RelativeImportInAmbientModule = 2439 "an ambient module lies in no folder; name the other module without `./`",
        ReservedAliasName = 2457 "`{}` is a built-in type; rename this type alias",
        OverloadAbstract = 2512 "mark all overloads of `{}` with `abstract`, or none",
        ScatteredAbstract = 2516 "put the signatures of the abstract method `{}` in a row",
        AccessorsAbstract = 2676 "mark both the getter and the setter of `{}` with `abstract`, or neither",
        RequiredTypeParameter = 2706 "this follows a type parameter with a default; give it one too, or move it up",
        DefaultSeesLaterParameter = 2744 "a default sees only the type parameters before it; move `{}` up",
        GetterLessAccessible = 2808 "make the getter of `{}` at least as visible as its setter",
        OverrideWithoutBase = 4112 "this class extends nothing, so there is nothing to override; remove `override`",
        SuperCallOfNull = 17005 "this class extends `null`, which cannot be called; remove the call",
        ThisBeforeSuper = 17009 "there is no `this` until `super(…)` has run; call that first",
        SuperMemberBeforeSuper = 17011 "`super` has no members until `super(…)` has run; call that first",

        // `this` and `super`
        ThisInNamespace = 2331 "a namespace has no `this`; use the namespace's name",
        ThisInEnum = 2332 "an enum has no `this`; use the member's name",
        SuperWithoutBase = 2335 "this class extends nothing; write `this` for `super`, or add `extends`",
        SuperInParameters = 2336 "a constructor's parameters come before `super(…)`; move this into the body",
        ThisInComputedName = 2465 "a member's name is computed before there is an instance; take `this` out of it",
        MisplacedThisType = 2526 "the type `this` is for the instance members of a class or an interface; name the type",
        NewTargetOutsideFunction = 17013 "`new.target` needs a constructor or a `function` around it",
        NewTargetInMember = 17013 "`new.target` is always `undefined` here; read it in the constructor",

        // Ambient code
        QuotedNamespace = 1035 "a module with a name in quotes needs `declare`",
        AmbientStatement = 1036 "ambient code only declares; remove this statement",
        AmbientValue = 1039 "an ambient variable has no value, unless it is a `const` without a type; remove this one",
        MissingDeclare = 1046 "in a declaration file, start this with `declare` or `export`",
        AmbientBody = 1183 "an ambient declaration has no body; write `;` in its place",
        AmbientGenerator = 1221 "an ambient declaration has no `*`; give it a `Generator` as its return type",
        AmbientUsing = 1545 "ambient code disposes of nothing; write `const`",
        AmbientAwaitUsing = 1546 "ambient code disposes of nothing; write `const`",
        AmbientExportedExpression = 2714 "ambient code can export only a name; declare a variable, and export that",

        // Statements and expressions
        ReturnOutsideFunction = 1108 "this `return` is in no function; remove it, or put a function around the code",
        ForInValue = 1189 "the loop gives `{}` its values; remove the initialiser",
        CatchType = 1196 "anything can be thrown; write `unknown`, and test the value",
        WithInAsync = 1300 "an `async` function cannot hold a `with`; name the object at each use",
        EmptyIf = 1313 "this `;` is the whole body of the `if`; remove it",
        AwaitInScript = 1375 "only a module can `await` at its top; add `export {}`",
        ForAwaitInScript = 1431 "only a module can have `for await` at its top; add `export {}`",
        ForInType = 2404 "the variable of a `for…in` is a string; remove its type",
        SetterReturnsValue = 2408 "what a setter returns is ignored; remove the value",
        With = 2410 "no name inside a `with` can be checked; name the object at each use",
        ForOfType = 2483 "the variable of a `for…of` has the type of the elements; remove its own",
        ForInPattern = 2491 "`for…in` gives strings; to take entries apart, use `for…of` with `Object.entries`",
        DeleteOperand = 2703 "only a property can be deleted",
        AwaitUsingInScript = 2853 "only a module can have `await using` at its top; add `export {}`",
        Fallthrough = 7029 "this clause runs on into the next; end it with `break`" if NoFallthroughCases,
        AmbiguousTypeAssertion = 7059 "a `.mts` or `.cts` file keeps `<T>` for JSX; write `as T`" if FormatInExtension,
        AmbiguousGenericArrow = 7060 "a `.mts` or `.cts` file keeps `<T>` for JSX; write `<T,>`" if FormatInExtension,

        // Types
        NoTypeParameters = 1098 "name a type parameter, or remove `<>`",
        NoTypeArguments = 1099 "give a type argument, or remove `<>`",
        PredicateOfNothing = 1225 "this function has no parameter `{}`; name one that it has",
        MisplacedPredicate = 1228 "a type predicate is the return type of a function or method; write `boolean` here",
        PredicateOfRest = 1229 "a type predicate cannot be about the rest parameter `{}`; use a plain parameter",
        PredicateOfElement = 1230 "a type predicate cannot be about `{}`, a part of a pattern; use a plain parameter",
        RequiredElementAfterOptional = 1257 "this follows an optional element; make it optional too, or move it up",
        SecondRestElement = 1265 "a tuple has at most one rest of unknown length; merge them",
        OptionalAfterRest = 1266 "an optional element cannot follow a rest; move it up",
        UniqueSymbolSignature = 1330 "mark `{}` `readonly`, since it is a `unique symbol`",
        UniqueSymbolProperty = 1331 "mark `{}` `static readonly`, since it is a `unique symbol`",
        UniqueSymbolVariable = 1332 "declare `{}` with `const`, since it is a `unique symbol`",
        UniqueSymbolPattern = 1333 "a pattern cannot be a `unique symbol`; use a plain name",
        UniqueSymbolInLoop = 1334 "only a `const` statement can declare a `unique symbol`; write `symbol`",
        MisplacedUniqueSymbol = 1335 "only a constant or a `readonly` property is a `unique symbol`; write `symbol`, or `typeof` and its name",
        MisplacedInfer = 1338 "`infer` belongs between the `extends` and the `?` of a conditional type",
        ReadonlyOperand = 1354 "`readonly` goes before an array or a tuple; for any other type, write `Readonly<…>`",
        OptionalRestElement = 5085 "a rest is optional already; remove the `?`",
        MarkAfterLabel = 5086 "move the `?` from the type to the end of the label",
        RestAfterLabel = 5087 "move the `...` from the type to the start of the label",
        MappedTypeMembers = 7061 "a mapped type has no other members; put them in a second type, and join the two with `&`",
        JsDocType = 8020 "this is JSDoc's syntax, which only a comment can hold; write the type as TypeScript does",
        MarkAfterType = 17019 "only JSDoc has `{token}` after a type; remove it, and add `| undefined` if it may be missing",
        MarkBeforeType = 17020 "only JSDoc has `{token}` before a type; remove it, and add `| null` if it may be null",

        // Imports, exports and namespaces
        ExportEqualsInNamespace = 1063 "a namespace has no `export =`; put `export` before its declarations",
        ImportInNamespace = 1147 "a namespace cannot import a module; move this to the top of the file",
        ExportInNamespace = 1194 "a namespace has no export list; put `export` before its declarations",
        NestedExportEquals = 1231 "move this `export =` to the top level of the file",
        NestedImport = 1232 "move this import to the top level of the file, or use `import()`",
        NestedExport = 1233 "move this export to the top level of the file",
        NestedAmbientModule = 1234 "move this ambient module to the top level of the file",
        NestedNamespace = 1235 "move this namespace to the top level of the file, or of another namespace",
        DefaultInNamespace = 1319 "a namespace has no default export; export this by its name",
        ImportWithTypeArguments = 1326 "`import` is called as it is, with no type arguments; remove them",
        ModuleAsValue = 1339 "this module exports only a type; remove `typeof`" if Resolved,
        ModuleAsType = 1340 "a module is no type; name one of its exports after a dot, or put `typeof` before it" if Resolved,
        TypeInMetadata = 1272 "`{}` is a type, which the metadata of a decorator would read as a value; import it with `import type`" if IsolatedMetadata,
        TypeImportOfBoth = 1363 "`import type` takes a default or names, not both; split it in two",
        TypeOnlyAlias = 1392 "an alias of a namespace's member cannot be `import type`; remove `type`",
        ResolutionModeValue = 1453 "`resolution-mode` must be `import` or `require`",
        ResolutionModeOfValues = 1454 "`resolution-mode` is for `import type`; add `type`, or remove the attribute",
        TypeAssertionKey = 1455 "an import of types can assert only `resolution-mode`",
        TypeAssertionCount = 1456 "an import of types asserts `resolution-mode` and nothing else",
        TypeAttributeKey = 1463 "the only attribute for an import of types is `resolution-mode`",
        TypeAttributeCount = 1464 "an import of types has the attribute `resolution-mode` and no other",
        ModuleKeyword = 1540 "`module` is for names in quotes; write `namespace`",
        RedundantTypeInImport = 2206 "the whole import is `type` already; remove this one",
        RedundantTypeInExport = 2207 "the whole export is `type` already; remove this one",
        TypeOnlyAssertions = 2822 "nothing is loaded for types; remove these assertions",
        TypeOnlyAttributes = 2857 "nothing is loaded for types; remove these attributes",
        Assertions = 2880 "import assertions have given way to attributes; write `with`" if NoAssertions,

        // What `target` lacks
        FlagOfEs2015 = 1501 "the flag `{}` needs a `target` of `es2015` or later" if TargetBefore(2015),
        FlagOfEs2018 = 1501 "the flag `{}` needs a `target` of `es2018` or later" if TargetBefore(2018),
        FlagOfEs2022 = 1501 "the flag `{}` needs a `target` of `es2022` or later" if TargetBefore(2022),
        FlagOfEs2024 = 1501 "the flag `{}` needs a `target` of `es2024` or later" if TargetBefore(2024),
        NamedGroupBeforeEs2018 = 1503 "a named group needs a `target` of `es2018` or later" if TargetBefore(2018),
        BigIntBeforeEs2020 = 2737 "a bigint literal needs a `target` of `es2020` or later; raise it, or call `BigInt`" if TargetBefore(2020),
        PrivateNameBeforeEs2015 = 18028 "a name with `#` needs a `target` of `es2015` or later" if TargetBefore(2015),
        AutoAccessorBeforeEs2015 = 18045 "`accessor` needs a `target` of `es2015` or later" if TargetBefore(2015),

        // What the module format lacks
        ImportCommaInOldModule = 1009 "under this `module`, `import()` cannot end in a comma; remove it" if Lacks(ImportOptions),
        ImportEqualsInEsModule = 1202 "an ES module has no `require`; write `import … from`" if EsModuleOption,
        ExportEqualsInEsModule = 1203 "an ES module has no `export =`; write `export default`" if EsModule,
        ExportEqualsInEsDeclarations = 1203 "this describes an ES module, which has no `export =`; write `export default`" if DeclaredEsModule,
        EsModuleMarker = 1216 "the compiler exports `__esModule` itself; rename this" if EsModuleMarker,
        ExportEqualsInSystem = 1218 "a SystemJS module has no `export =`; write `export default`" if SystemModule,
        VerbatimExportModifier = 1287 "this file is CommonJS, and `verbatimModuleSyntax` keeps `export` as it is; make it an ES module, or use `export =`" if VerbatimCommonJs,
        VerbatimEsSyntax = 1295 "this file is CommonJS, and `verbatimModuleSyntax` keeps this as it is; make it an ES module, or use `import … = require` and `export =`" if VerbatimCommonJs,
        VerbatimDynamicImport = 1295 "`\"module\": \"commonjs\"` would rewrite this `import()`, which `verbatimModuleSyntax` forbids; set `module` to `nodenext`" if VerbatimCommonJsOption,
        AwaitInCommonJs = 1309 "this file is CommonJS, which cannot `await` at its top; make it an ES module, or use an `async` function" if NodeCommonJs,
        DynamicImportInOldModule = 1323 "`import()` needs a `module` of `es2020` or later" if Lacks(DynamicImport),
        ImportOptionsInOldModule = 1324 "the options of `import()` need a `module` of `esnext`, `preserve`, or `node16` or later" if Lacks(ImportOptions),
        ImportMetaInOldModule = 1343 "`import.meta` needs a `module` of `es2020` or later" if Lacks(ImportMeta),
        AwaitInOldModule = 1378 "`await` at the top needs a `module` of `es2022` or later, and a `target` of `es2017` or later" if Lacks(TopLevelAwait),
        ForAwaitInOldModule = 1432 "`for await` at the top needs a `module` of `es2022` or later, and a `target` of `es2017` or later" if Lacks(TopLevelAwait),
        ImportMetaInCommonJs = 1470 "this file is CommonJS, which has no `import.meta`; make it an ES module, or use `__filename`" if NodeCommonJs,
        AssertionsInOldModule = 2821 "import assertions need a `module` of `esnext`, `preserve` or `node18`" if Lacks(ImportAttributes),
        AttributesInOldModule = 2823 "import attributes need a `module` of `esnext`, `preserve`, or `node18` or later" if Lacks(ImportAttributes),
        AssertionsInCommonJs = 2836 "this becomes a call of `require`, which takes no assertions; remove them" if AttributesOfRequire,
        AwaitUsingInOldModule = 2854 "`await using` at the top needs a `module` of `es2022` or later, and a `target` of `es2017` or later" if Lacks(TopLevelAwait),
        AttributesInCommonJs = 2856 "this becomes a call of `require`, which takes no attributes; remove them" if AttributesOfRequire,
        QuotedNameInOldModule = 18057 "a name in quotes needs a `module` of `es2022` or later" if Lacks(QuotedNames),
        DeferInOldModule = 18060 "a deferred import needs a `module` of `esnext` or `preserve`" if Lacks(DeferredImport),

        // What cannot be erased
        UnerasableEnum = 1294 "`erasableSyntaxOnly` forbids an enum; write an object `as const`" if ErasableSyntaxOnly,
        UnerasableParameterProperty = 1294 "`erasableSyntaxOnly` forbids a parameter property; declare a field, and assign it" if ErasableSyntaxOnly,
        UnerasableTypeAssertion = 1294 "`erasableSyntaxOnly` forbids `<T>value`; write `value as T`" if ErasableSyntaxOnly,
        UnerasableImportEquals = 1294 "`erasableSyntaxOnly` forbids `import … =`; write `import … from`, `const` or `type`" if ErasableSyntaxOnly,
        UnerasableExportEquals = 1294 "`erasableSyntaxOnly` forbids `export =`; write `export default`" if ErasableSyntaxOnly,

        // JSX
        NamespacedComponent = 2639 "the name of a component has no `:`; use a dot" if JsxCompiled,
        EmptyAttribute = 17000 "put a value in these braces, or remove the attribute",
        RepeatedAttribute = 17001 "this element has `{}` already; remove one",
        JsxWithoutOption = 17004 "JSX needs the option `jsx`; set it, for example to `react-jsx` or `preserve`" if NoJsx,
        FragmentWithoutFactory = 17016 "with `jsxFactory`, a fragment needs `jsxFragmentFactory` too" if JsxFactoryAlone,
        FragmentWithoutPragma = 17017 "with a `@jsx` comment, a fragment needs a `@jsxFrag` comment too" if JsxPragmaAlone,
        CommaInJsx = 18007 "these braces hold one expression; for a list, write an array",

        // Regular expressions that a legacy pattern may hold, with another meaning
        MissingHexDigit = 1125 "this escape needs a hexadecimal digit here",
        CodePointRange = 1198 "the last code point is `10FFFF`; write a smaller one",
        UnclosedCodePoint = 1199 "close this escape with `}`",
        OctalInPattern = 1487 "`{}` is a legacy octal escape; write it with `\\x`",
        MissingPropertyName = 1523 "write `Script`, `Script_Extensions` or `General_Category` before this `=`",
        UnknownPropertyName = 1524 "`{}` takes no value; those that do are `Script`, `Script_Extensions` and `General_Category`",
        MissingPropertyValue = 1525 "write the property's value after this `=`",
        UnknownPropertyValue = 1526 "this property has no value `{}`; spell it as Unicode does, capitals included",
        MissingProperty = 1527 "name a Unicode property in these braces",
        UnknownProperty = 1529 "`{}` is no Unicode property; spell it as Unicode does, and put `Script=` before a script",
        PropertyWithoutFlag = 1530 "`{}` is a Unicode property only under a flag; add `u` or `v`",
        UnknownGroupName = 1532 "no group is named `{}`; name one that this pattern has",
        TooFewGroups = 1533 "this pattern has no group `{}`; count its capturing groups from 1",
        NoGroups = 1534 "this pattern has no capturing group to refer to; add one, or write the character with `\\x`",
        OctalInClass = 1536 "in a class, `{}` is a legacy octal escape and no backreference; write it with `\\x`",
        DigitEscapeInClass = 1537 "in a class, `{}` is no backreference; remove the backslash",
        CodePointWithoutFlag = 1538 "`{}` is a code point only under a flag; add `u` or `v`",
    }

    Comment {
        // JSDoc comments
        JsDocName = 1003 "expected a name in this JSDoc tag",
        JsDocToken = 1005 "expected `{token}` in this JSDoc comment; write its types as TypeScript does",
        JsDocMissingType = 1110 "expected a type in this JSDoc tag",
    }

    Extension {
        // TypeScript's syntax
        ImportEqualsInJavaScript = 8002 "`import … =` is TypeScript; write `const`, or rename the file to `.ts`",
        ExportEqualsInJavaScript = 8003 "`export =` is TypeScript; write `module.exports =`, or rename the file to `.ts`",
        GenericInJavaScript = 8004 "type parameters are TypeScript; use `@template`, or rename the file to `.ts`",
        ImplementsInJavaScript = 8005 "`implements` is TypeScript; use `@implements`, or rename the file to `.ts`",
        DeclarationInJavaScript = 8006 "an interface, an enum or a namespace is TypeScript; move `{}` to a `.ts` file",
        TypeOnlyInJavaScript = 8006 "an import or export of types is TypeScript; use `@import`, or rename the file to `.ts`",
        TypeAliasInJavaScript = 8008 "a type alias is TypeScript; use `@typedef`, or rename the file to `.ts`",
        ModifierInJavaScript = 8009 "`{}` is TypeScript here; remove it, or rename the file to `.ts`",
        AnnotationInJavaScript = 8010 "a type annotation is TypeScript; move it to a JSDoc comment, or rename the file to `.ts`",
        TypeArgumentsInJavaScript = 8011 "type arguments are TypeScript; remove them, or rename the file to `.ts`",
        ParameterModifierInJavaScript = 8012 "`{}` on a parameter is TypeScript; remove it, or rename the file to `.ts`",
        NonNullInJavaScript = 8013 "`!` after a value is TypeScript; remove it, or rename the file to `.ts`",
        AssertionInJavaScript = 8016 "`as` is TypeScript; use a `@type` cast, or rename the file to `.ts`",
        SignatureInJavaScript = 8017 "a function without a body is TypeScript; use `@overload`, or rename the file to `.ts`",
        SatisfiesInJavaScript = 8037 "`satisfies` is TypeScript; use `@satisfies`, or rename the file to `.ts`",
    }
}
