// Requests to the engine over Node-API. runtime/library/base/native/connect.ts answers them.
#include <node_api.h>

#include <algorithm>
#include <cstring>

namespace {

/** Null before the library is registered and after Node has shut down. */
napi_env env = nullptr;
napi_ref answerer = nullptr;

/** Lets JavaScript collect what a request has made, which matters in a long loop. */
class Scope {
 public:
  Scope() {
    if (!sconnect::isConnected()) throw CSPexception("S objects can be made only inside a routine or main");
    napi_open_handle_scope(env, &m_scope);
  }
  ~Scope() { napi_close_handle_scope(env, m_scope); }

 private:
  napi_handle_scope m_scope;
};

napi_valuetype typeOf(napi_value value) {
  napi_valuetype type = napi_undefined;
  napi_typeof(env, value, &type);
  return type;
}

napi_value field(napi_value object, const char* name) {
  napi_value value = nullptr;
  napi_get_named_property(env, object, name, &value);
  return value;
}

napi_ref referenceTo(napi_value value) {
  napi_ref reference = nullptr;
  napi_create_reference(env, value, 1, &reference);
  return reference;
}

napi_value referent(void* reference) {
  napi_value value = nullptr;
  napi_get_reference_value(env, static_cast<napi_ref>(reference), &value);
  return value;
}

std::string stringOf(napi_value value) {
  size_t length = 0;
  napi_get_value_string_utf8(env, value, nullptr, 0, &length);
  std::string text(length, '\0');
  napi_get_value_string_utf8(env, value, &text[0], length + 1, &length);
  return text;
}

/** Null for anything but a typed array. */
void* dataOf(napi_value array, size_t* length = nullptr) {
  void* data = nullptr;
  napi_get_typedarray_info(env, array, nullptr, length, &data, nullptr, nullptr);
  return data;
}

napi_value toJs(const char* text) {
  napi_value value = nullptr;
  napi_create_string_utf8(env, text, NAPI_AUTO_LENGTH, &value);
  return value;
}

napi_value toJs(double number) {
  napi_value value = nullptr;
  napi_create_double(env, number, &value);
  return value;
}

s_object::Type typeNamed(const std::string& name) {
  if (name == "double") return s_object::Double;
  if (name == "integer") return s_object::Integer;
  if (name == "logical") return s_object::Logical;
  if (name == "character") return s_object::Character;
  return name == "list" ? s_object::List : s_object::Other;
}

s_object* fromHandle(napi_value handle) {
  s_object* object = new s_object;
  object->type = typeNamed(stringOf(field(handle, "type")));
  int64_t length = 0;
  napi_get_value_int64(env, field(handle, "length"), &length);
  object->length = length;
  object->data = dataOf(field(handle, "data"));
  napi_get_value_bool(env, field(handle, "hasAttributes"), &object->hasAttributes);
  size_t rank = 0;
  const int* dim = static_cast<const int*>(dataOf(field(handle, "dim"), &rank));
  object->dim.assign(dim, dim + rank);
  object->handle = referenceTo(handle);
  return object;
}

/** `words` are the name of a request and its arguments. A string in reply is the message of an error. */
napi_value send(const std::vector<napi_value>& words) {
  std::fflush(stdout);
  napi_value function = referent(answerer), reply = nullptr;
  if (napi_call_function(env, function, function, words.size(), words.data(), &reply) != napi_ok)
    throw CSPexception("the engine has stopped");
  if (typeOf(reply) == napi_string) throw CSPexception(stringOf(reply), true);
  return reply;
}

void publish(s_object& vector) {
  napi_value handle = send({toJs("doubles"), toJs(double(vector.length))});
  std::copy(vector.local.begin(), vector.local.end(), static_cast<double*>(dataOf(field(handle, "data"))));
  vector.handle = referenceTo(handle);
}

/** The engine may keep what it is shown, so from now on a change needs a copy. */
napi_value toJs(const CSPobject& value) {
  s_object& object = value.Object();
  if (!object.handle) publish(object);
  object.isPrivate = false;
  return referent(object.handle);
}

template <class... Arguments>
void tell(const char* request, const Arguments&... args) {
  Scope scope;
  send({toJs(request), toJs(args)...});
}

template <class... Arguments>
CSPobject ask(const char* request, const Arguments&... args) {
  Scope scope;
  return fromHandle(send({toJs(request), toJs(args)...}));
}

template <class Callee>
CSPobject askToCall(const Callee& callee, std::initializer_list<CSPobject> args) {
  Scope scope;
  std::vector<napi_value> words{toJs("call"), toJs(callee)};
  for (const CSPobject& argument : args) words.push_back(toJs(argument));
  return fromHandle(send(words));
}

/** The stored object of a name: `known` if it has not changed, and not valid if there is none. */
CSPobject lookUp(const char* name, const CSPobject& known) {
  Scope scope;
  std::vector<napi_value> words{toJs("lookUp"), toJs(name)};
  if (known.IsValid()) words.push_back(toJs(known));
  napi_value reply = send(words);
  if (typeOf(reply) == napi_null) return CSPobject();
  bool isSame = false;
  napi_strict_equals(env, reply, words.back(), &isSame);
  return isSame ? known : CSPobject(fromHandle(reply));
}

}  // namespace

namespace sconnect {

bool isConnected() { return env && answerer; }

void destroy(s_object* object) {
  if (env && object->handle) napi_delete_reference(env, static_cast<napi_ref>(object->handle));
  delete object;
}

std::string text(const CSPobject& value) {
  Scope scope;
  return stringOf(field(send({toJs("text"), toJs(value)}), "text"));
}

}  // namespace sconnect
