-- Closures, lists of values, and the stack of saved frames.

-- Calls the value in A.
function call()
  if tag(A) ~= FUNCTION then find_call_handler() end
  called_closure = A
  dispatch(peek(called_closure, DETAIL))
end

function find_call_handler()
  local Callee = A
  if not HAS_METATABLES or not tag(A) or not find_handler(Callee, "__call") or tag(A) ~= FUNCTION then
    operand_error("call", Callee, 1)
  end
  local Handler = A
  shift_values(1)
  store(VALUES, 0, Callee)
  A = Handler
end

-- The caller fills its slots before anything else is allocated.
function New_closure(index, captures)
  local closure = allocate(FUNCTION, captures + 1)
  poke(closure, DETAIL, index)
  return Reference(FUNCTION, closure)
end

function New_box(Value)
  local box = allocate(FUNCTION, 2)
  store(box, 8, Value)
  return Reference(FUNCTION, box)
end

-- Adds nils until the list has this many values. It keeps A.
function pad_values(count)
  while value_count < count do
    poke_byte(VALUES + value_count, TAG, NIL)
    value_count = value_count + 1
  end
end

function values_given()
  return value_count
end

-- Makes the list out of a table's items. The library can return a call of it, as of any function.
function Spread_items(table, first, count)
  if count > MOST_VALUES then too_many_values() end
  value_count = 0
  while value_count ~= count do
    B = first + value_count
    A = Raw_get(table)
    store(VALUES + value_count, 0, A)
    value_count = value_count + 1
  end
  return First_value()
end

function First_value()
  if value_count then return Load(VALUES, 0) end
  return nil
end

-- Makes room at the start of the list.
function shift_values(places)
  local slot = VALUES + value_count
  value_count = value_count + places
  if value_count > MOST_VALUES then too_many_values() end
  while slot ~= VALUES do
    slot = slot - 1
    A = Load(slot, 0)
    store(slot + places, 0, A)
  end
end

function too_many_values()
  fail("a list may have at most 250 values")
end

-- A block of the values that follow the named parameters.
function Pack_varargs(parameters)
  local count = value_count - parameters
  local block = allocate(FUNCTION, count + 1)
  copy_values(block + 1, VALUES + parameters, count)
  return Reference(FUNCTION, block)
end

function First_vararg(block)
  if peek(block, SIZE) == 1 then return nil end
  return Load(block, 8)
end

function unpack_varargs(block)
  value_count = peek(block, SIZE) - 1
  copy_values(VALUES, block + 1, value_count)
end

-- On the stack, a frame lies after a slot that says where it belongs. Its tag is nil.
FRAME_ADDRESS = 2
FRAME_SIZE = 4

function save_frame(frame, size)
  if size >= stack_start - heap_end then
    collect()
    if size >= stack_start - heap_end then fail("stack overflow") end
  end
  stack_start = stack_start - size - 1
  poke_byte(stack_start, TAG, NIL)
  poke(stack_start, FRAME_ADDRESS, frame)
  poke(stack_start, FRAME_SIZE, size)
  copy_values(stack_start + 1, frame, size)
end

-- It keeps A.
function restore_frame()
  local Result, size = A, peek(stack_start, FRAME_SIZE)
  copy_values(peek(stack_start, FRAME_ADDRESS), stack_start + 1, size)
  stack_start = stack_start + size + 1
  A = Result
end
