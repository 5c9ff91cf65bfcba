# The methods that every reference object has. They run inside the object, where any name may be a field or
# a method, so each only calls a function that is defined outside.
.referenceMethods <- list(
  initialize = function(...) .initFields(.self, ...),
  initFields = function(...) .initFields(.self, ...),
  copy = function(shallow = FALSE) .copyReference(.self, shallow),
  field = function(name, value) .accessField(.self, name, value),
  getClass = function(Class = base::class(.self)) methods::getClass(Class),
  getRefClass = function(Class = base::class(.self)) methods::getRefClass(Class),
  import = function(value, Class = base::class(value)) .importFields(.self, value, Class),
  export = function(Class) methods::as(.self, Class),
  show = function() .showReference(.self),
  usingMethods = function(...) NULL
)

.initializeReference <- function(.Object, ...) {
  .Object$initialize(...)
  if (...length() > 0L) validObject(.Object)
  .Object
}

# The fields that hold values, as opposed to those that a function computes.
.storedFields <- function(Class) {
  fields <- .referenceFields(Class)
  names(fields)[fields != "activeBindingFunction"]
}

.importFields <- function(object, source, Class) {
  for (name in .storedFields(Class)) .assignReferenceField(object, name, .referenceMember(source, name))
  invisible(object)
}

.initFields <- function(.object, ...) {
  values <- list(...)
  labels <- if (is.null(names(values))) character(length(values)) else names(values)
  for (source in values[labels == ""]) {
    if (!is(source, "envRefClass")) stop("unnamed arguments to $new() must be objects from the class or a superclass")
    .importFields(.object, source, class(source))
  }
  for (i in which(labels != "")) .assignReferenceField(.object, labels[[i]], values[[i]])
  invisible(.object)
}

.copyReference <- function(object, shallow) {
  copy <- .blankReference(class(object))
  for (name in .storedFields(class(object))) {
    value <- .referenceMember(object, name)
    if (!shallow && is(value, "envRefClass")) value <- value$copy()
    .assignReferenceField(copy, name, value)
  }
  copy
}

.accessField <- function(object, name, value) {
  if (missing(value)) return(.referenceMember(object, name))
  .assignReferenceField(object, name, value)
  invisible(value)
}

.showReference <- function(object) {
  cat("Reference class object of class \"", class(object), "\"\n", sep = "")
  for (name in names(.referenceFields(class(object)))) {
    cat("Field \"", name, "\":\n", sep = "")
    show(.referenceMember(object, name))
  }
}

.showReferenceGenerator <- function(Class) {
  cat("Generator for class \"", Class, "\":\n", sep = "")
  fields <- .referenceFields(Class)
  if (length(fields) > 0L) .showProperties(fields, "Class fields") else cat("\nNo fields defined\n")
}

# Gives each field the methods getField and setField.
.addAccessors <- function(Class, fields) {
  for (name in fields) {
    accessors <- list(
      eval(bquote(function() .(as.name(name)))),
      eval(bquote(function(value) invisible(.assignReferenceField(.self, .(name), value))))
    )
    names(accessors) <- paste0(c("get", "set"), toupper(substr(name, 1L, 1L)), substring(name, 2L))
    .addReferenceMethods(Class, accessors)
  }
}

.generatorMember <- function(x, name) {
  Class <- x@className
  switch(name,
    new = x@.Data,
    className = Class,
    def = getClass(Class),
    methods = function(...) if (nargs() == 0L) sort(.referenceMethodNames(Class)) else .addReferenceMethods(Class, ...),
    fields = function() .referenceFields(Class),
    lock = function(...) if (nargs() == 0L) .lockReferenceFields(Class, character()) else invisible(.lockReferenceFields(Class, c(...))),
    accessors = function(fields) .addAccessors(Class, fields),
    show = function() .showReferenceGenerator(Class),
    stop(gettextf("%s is not a valid field or method name for a generator of reference objects", sQuote(name)))
  )
}
