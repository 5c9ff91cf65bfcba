import {
  arg,
  builtin,
  Closure,
  type Context,
  type Engine,
  type Environment,
  isFunction,
  type SFunction,
} from "../../../eval/index.ts";
import {
  classOf,
  isList,
  list,
  namesAttribute,
  namesOf,
  SError,
  share,
  strings,
  type Value,
} from "../../../values/index.ts";
import { classNameOf, classTable } from "../classes/class-table.ts";
import { defineClass, generatorFor, labelledClasses, slotsFrom } from "../classes/define.ts";
import { genericTable } from "../generics/generic-table.ts";
import { type Field, ReferenceClass } from "./reference-class.ts";

const ROOT = "envRefClass";

function addMethods(target: ReferenceClass, methods: Value): void {
  if (methods === null) return;
  const names = namesOf(methods) ?? [];
  if (!isList(methods) || names.length < methods.length)
    throw new SError("methods must be a list of named functions");
  methods.data.forEach((fn, i) => {
    if (!(fn instanceof Closure) || !names[i]) throw new SError("methods must be a list of named functions");
    target.addMethod(names[i], fn);
  });
}

/** The reference classes by name. Making the table gives `$` and `new` their methods for them. */
function createReferenceClasses(engine: Engine): Map<string, ReferenceClass> {
  const { standard } = engine.libraries;
  const setMethod = (generic: string, className: string, name: string) =>
    genericTable(engine)
      .get(generic)
      .setMethod([className], standard.get(name) as SFunction);
  setMethod("$", ROOT, ".referenceMember");
  setMethod("$<-", ROOT, ".assignReferenceField");
  setMethod("$", "refObjectGenerator", ".generatorMember");
  setMethod("initialize", ROOT, ".initializeReference");
  const root = new ReferenceClass(ROOT, [], standard);
  addMethods(root, standard.get(".referenceMethods") ?? null);
  return new Map([[ROOT, root]]);
}

function referenceClass(engine: Engine, given: Value): ReferenceClass {
  const found = engine.state(createReferenceClasses).get(classNameOf(given));
  if (found === undefined) throw new SError(`“${classNameOf(given)}” is not a reference class`);
  return found;
}

function fieldsFrom(given: Value): [string, Field][] {
  if (!isList(given)) return slotsFrom(given);
  return given.data.map((field, i) => {
    const name = namesOf(given)?.[i];
    if (!name) return [classNameOf(field), "ANY"];
    return [name, field instanceof Closure && field.attrs === null ? field : classNameOf(field)];
  });
}

function setRefClass(
  context: Context,
  name: string,
  fields: Value,
  contains: Value,
  methods: Value,
  where?: Environment,
) {
  const { engine } = context;
  const known = engine.state(createReferenceClasses);
  const superclasses = labelledClasses(contains).map(([, parent]) => parent);
  if (!superclasses.some((parent) => known.has(parent))) superclasses.push(ROOT);
  const parents = superclasses.flatMap((parent) => known.get(parent) ?? []);
  const defined = new ReferenceClass(
    name,
    parents,
    where ?? (context.env.dialect.lexicalScope ? context.env : engine.frameOne),
  );
  for (const [field, type] of fieldsFrom(fields)) {
    if (typeof type === "string" && type !== name && classTable(engine).find(type) === undefined) {
      throw new SError(`class “${type}” for field ‘${field}’ is not defined`);
    }
    defined.fields.set(field, type);
  }
  addMethods(defined, methods);
  const definition = defineClass({ name, slots: new Map(), contains: superclasses, validity: null }, engine);
  definition.instantiate = () => defined.instantiate();
  defined.generator = generatorFor(name, "refObjectGenerator", engine);
  known.set(name, defined);
  return defined.generator;
}

export const definitions = [
  /** Defines a class whose objects are changed in place and carry their methods, and gives its generator. */
  builtin(
    "setRefClass",
    [
      arg.string("Class"),
      arg.value("fields", null),
      arg.value("contains", null),
      arg.value("methods", null),
      arg.optional(arg.environment("where")),
    ],
    { invisible: true },
    setRefClass,
  ),
  /** The generator of a reference class. */
  builtin(
    "getRefClass",
    [arg.value("Class")],
    {},
    ({ engine }, given) => referenceClass(engine, given).generator,
  ),
  builtin(".referenceMember", [arg.environment("x"), arg.string("name")], {}, (_, object, name) => {
    const value = object.get(name);
    if (value !== undefined) return share(value);
    throw new SError(
      `‘${name}’ is not a valid field or method name for reference class “${classOf(object)[0]}”`,
    );
  }),
  builtin(
    ".assignReferenceField",
    [arg.environment("x"), arg.string("name"), arg.value("value")],
    {},
    ({ engine }, object, name, value) => {
      const [className] = classOf(object);
      if (!referenceClass(engine, className).fields.has(name))
        throw new SError(`‘${name}’ is not a field in class “${className}”`);
      object.set(name, value);
      return object;
    },
  ),
  builtin(".referenceFields", [arg.value("Class")], {}, ({ engine }, given) => {
    const { fields } = referenceClass(engine, given);
    const classes = [...fields.values()].map((field) =>
      isFunction(field) ? "activeBindingFunction" : field,
    );
    return strings(classes, namesAttribute([...fields.keys()]));
  }),
  builtin(".referenceMethodNames", [arg.value("Class")], {}, ({ engine }, given) =>
    strings(referenceClass(engine, given).methodNames()),
  ),
  builtin(
    ".addReferenceMethods",
    [arg.value("Class"), arg.dots()],
    { invisible: true },
    ({ engine }, given, { values, names }) => {
      addMethods(
        referenceClass(engine, given),
        names === null && values.length === 1 ? values[0] : list(values, names),
      );
      return null;
    },
  ),
  builtin(
    ".lockReferenceFields",
    [arg.value("Class"), arg.strings("fields")],
    {},
    ({ engine }, given, names) => {
      const { fields, lockedFields, name } = referenceClass(engine, given);
      for (const field of names) {
        if (field === null || !fields.has(field))
          throw new SError(`‘${field}’ is not a field in class “${name}”`);
        lockedFields.add(field);
      }
      return strings([...lockedFields]);
    },
  ),
  builtin(".blankReference", [arg.value("Class")], {}, ({ engine }, given) =>
    referenceClass(engine, given).instantiate(),
  ),
];
