-- Reading and assigning fields, and finding metamethods.

-- Lua's own limit on a chain of `__index` or `__newindex` tables.
LONGEST_CHAIN = 2000

-- Says whether a value has a metamethod, which is left in A. It keeps B and C.
function find_handler(Value, event)
  if tag(Value) ~= TABLE then return 0 end
  local metatable = peek(Value, METATABLE)
  if not metatable then return 0 end
  A = Field(metatable, event)
  return tag(A)
end

function Handler_of(Value, event)
  if HAS_METATABLES and find_handler(Value, event) then return A end
  return nil
end

-- A = A[B]
function index()
  if tag(A) ~= TABLE then return index_string() end
  local table = A
  A = Raw_get(table)
  if HAS_METATABLES and not tag(A) then inherit(table) end
end

-- The same, where B is known to be a string.
function index_by_name()
  if tag(A) ~= TABLE then return index_string() end
  local table = A
  A = Field(table, B)
  if HAS_METATABLES and not tag(A) then inherit(table) end
end

function index_string()
  if tag(A) ~= STRING then operand_error("index", A, 1) end
  A = Raw_get(string)
end

-- Follows `__index` from a table that lacks the key in B. It starts with nil in A.
function inherit(table)
  local links = LONGEST_CHAIN
  repeat
    local metatable = peek(table, METATABLE)
    if not metatable then return end
    A = Field(metatable, "__index")
    if tag(A) ~= TABLE then return call_index_handler(table) end
    table = A
    if tag(B) == STRING then A = Field(table, B) else A = Raw_get(table) end
    links = links - 1
    if not links then fail("'__index' chain too long; possible loop") end
  until tag(A)
end

function call_index_handler(table)
  if tag(A) == FUNCTION then
    local Handler = A
    A = Handler(Reference(TABLE, table), B)
  elseif tag(A) then
    index_string()
  end
end

-- A[B] = C
function assign()
  if tag(A) ~= TABLE then operand_error("index", A, 1) end
  local table = A
  if HAS_METATABLES and peek(table, METATABLE) then assign_with_metatable(table) else raw_set(table) end
end

function assign_with_metatable(table)
  local links = LONGEST_CHAIN
  repeat
    local entry = find_entry(table)
    if entry and peek_byte(entry, VALUE_TAG) then return store(entry, VALUE, C) end
    local Table = Reference(TABLE, table)
    if not find_handler(Table, "__newindex") then return raw_set(table) end
    local Handler = A
    A = Raw_get(table)
    if tag(A) then return raw_set(table) end
    if tag(Handler) == FUNCTION then return Handler(Table, B, C) end
    if tag(Handler) ~= TABLE then operand_error("index", Handler, 0) end
    table = Handler
    links = links - 1
  until not links
  fail("'__newindex' chain too long; possible loop")
end

-- A = #A
function length()
  local Value = A
  if tag(Value) == STRING then
    A = peek(Value, DETAIL)
  elseif HAS_METATABLES and find_handler(Value, "__len") then
    local Handler = A
    A = Handler(Value, Value)
  elseif tag(Value) == TABLE then
    A = raw_length(Value)
  else
    operand_error("get length of", Value, 1)
  end
end

-- The rest are for the library.

function Get(table, Key)
  B = Key
  return Raw_get(table)
end

function set(table, Key, Value)
  B, C = Key, Value
  raw_set(table)
end

function Metatable_of(table)
  local metatable = peek(table, METATABLE)
  if metatable then return Reference(TABLE, metatable) end
  return nil
end

function set_metatable(table, Metatable)
  if tag(Metatable) then poke(table, METATABLE, Metatable) else poke(table, METATABLE, 0) end
end

function Is_number(Value)
  if tag(Value) == NUMBER then return true end
  return false
end

function Is_string(Value)
  if tag(Value) == STRING then return true end
  return false
end

function Is_table(Value)
  if tag(Value) == TABLE then return true end
  return false
end
