-- The basic functions, and the checks that the whole library makes of its arguments.

_VERSION = "Lua 5.4"

function bad_argument(position, name, reason)
  fail("bad argument #" .. position .. " to '" .. name .. "' (" .. reason .. ")")
end

function check_number(value, position, name)
  if Is_number(value) then return value end
  return Is_string(value) and read_numeral(value) or argument_error(position, name, "number", value)
end

function check_whole(value, position, name)
  if not Is_number(value) then value = check_number(value, position, name) end
  if Floor(value) ~= value then bad_argument(position, name, "number has no integer representation") end
  return value
end

function optional_whole(value, position, name, default)
  if value == nil then return default end
  return check_whole(value, position, name)
end

function check_string(value, position, name)
  if Is_string(value) then return value end
  if not Is_number(value) then argument_error(position, name, "string", value) end
  return numeral(value)
end

function type(value)
  return Type_name(value)
end

function tostring(value)
  if Is_string(value) then return value end
  if Is_number(value) then return numeral(value) end
  if value == nil then return "nil" elseif value == true then return "true" elseif value == false then return "false" end
  local handler = Handler_of(value, "__tostring")
  if handler then
    local text = handler(value)
    if not Is_string(text) then fail("'__tostring' must return a string") end
    return text
  end
  local mark, name = buffer_mark(), Handler_of(value, "__name")
  add_string(Is_string(name) and name or Type_name(value))
  add_string(": 0x")
  add_digits(low_word(value), 16, 8)
  return Take_string(mark)
end

function tonumber(value, base)
  if base ~= nil then
    base = check_whole(base, 2, "tonumber")
    if not Is_string(value) then argument_error(1, "tonumber", "string", value) end
    if base < 2 or base > 36 then bad_argument(2, "tonumber", "base out of range") end
    return read_in_base(value, base)
  end
  if Is_number(value) then return value end
  return Is_string(value) and read_numeral(value) or nil
end

function print(...)
  local values = { ... }
  for index = 1, count_of(...) do
    local text = tostring(values[index])
    if index > 1 then put(9) end
    write(text)
  end
  put(10)
end

function error(message, level)
  if not (Is_string(message) or Is_number(message) or Handler_of(message, "__tostring")) then
    fail("(error object is a " .. Type_name(message) .. " value)")
  end
  if level == 2 then fail_in_caller(tostring(message)) end
  fail(tostring(message))
end

function assert(...)
  local value, message = ...
  if value then return ... end
  if message == nil then fail("assertion failed!") end
  error(message)
end

-- A function with no parameters finds the list of values as its caller left it.
function count_of()
  return values_given()
end

function select(index, ...)
  local count = count_of(...)
  if index == "#" then return count end
  index = check_whole(index, 1, "select")
  if index < 0 then index = count + index + 1 end
  if index < 1 then bad_argument(1, "select", "index out of range") end
  return table.unpack({ ... }, index, count)
end

function next(object, key)
  if not Is_table(object) then argument_error(1, "next", "table", object) end
  key = Next_key(object, key)
  if key == nil then return nil end
  return key, Next_value
end

function pairs(object)
  local handler = Handler_of(object, "__pairs")
  if handler then
    local iterator, state, first = handler(object)
    return iterator, state, first
  end
  if not Is_table(object) then argument_error(1, "pairs", "table", object) end
  return next, object, nil
end

function next_item(object, index)
  index = index + 1
  local value = object[index]
  if value == nil then return nil end
  return index, value
end

function ipairs(object)
  if object == nil then argument_error(1, "ipairs", "table", object) end
  return next_item, object, 0
end

function getmetatable(object)
  if Is_string(object) then fail("the strings' metatable is left out of a cart's Lua") end
  if not Is_table(object) then return nil end
  local guard = Handler_of(object, "__metatable")
  if guard ~= nil then return guard end
  return Metatable_of(object)
end

function setmetatable(object, metatable)
  if not Is_table(object) then argument_error(1, "setmetatable", "table", object) end
  if metatable ~= nil and not Is_table(metatable) then argument_error(2, "setmetatable", "nil or table", metatable) end
  if Handler_of(object, "__metatable") ~= nil then fail("cannot change a protected metatable") end
  set_metatable(object, metatable)
  return object
end

function rawget(object, key)
  if not Is_table(object) then argument_error(1, "rawget", "table", object) end
  return Get(object, key)
end

function rawset(object, key, value)
  if not Is_table(object) then argument_error(1, "rawset", "table", object) end
  set(object, key, value)
  return object
end

function rawequal(left, right)
  if Is_table(left) and Is_table(right) then return low_word(left) == low_word(right) end
  return left == right
end

function rawlen(object)
  if Is_string(object) then return #object end
  if not Is_table(object) then argument_error(1, "rawlen", "table or string", object) end
  return raw_length(object)
end
