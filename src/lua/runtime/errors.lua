-- A failure sets ERROR_CELL, prints its cause and ends the program. Tapecade takes the cause out of
-- the output, and adds the place and the names from the source map.

-- `operand` is the one at fault: 1, 2, or 0 for neither. 3 blames the function's caller.
function start_error(operand)
  poke_byte(0, ERROR_CELL, operand + 1)
  -- Output comes in batches. A wait of no length parts the cause from what was printed before.
  easyfuck("0W")
end

function end_error()
  easyfuck("1------.X")
end

function fail(Cause)
  start_error(0)
  write(Cause)
  end_error()
end

function fail_in_caller(Cause)
  start_error(3)
  write(Cause)
  end_error()
end

function Type_name(Value)
  if tag(Value) == NIL then return "nil" end
  if tag(Value) == NUMBER then return "number" end
  if tag(Value) == STRING then return "string" end
  if tag(Value) == TABLE then return "table" end
  if tag(Value) == FUNCTION then return "function" end
  return "boolean"
end

function operand_error(Action, Culprit, operand)
  start_error(operand)
  write("attempt to ")
  write(Action)
  write(" a ")
  write(Type_name(Culprit))
  write(" value")
  end_error()
end

function comparison_error(Left, Right)
  local left_type, right_type, operand = Type_name(Left), Type_name(Right), 0
  if tag(Left) == NIL then operand = 1 elseif tag(Right) == NIL then operand = 2 end
  start_error(operand)
  write("attempt to compare ")
  if left_type == right_type then write("two ") end
  write(left_type)
  if left_type == right_type then
    write(" values")
  else
    write(" with ")
    write(right_type)
  end
  end_error()
end

-- For the library's checks. `Expected` is the name of a type, or anything else that was wanted.
function argument_error(position, Name, Expected, Given)
  start_error(0)
  write("bad argument #")
  easyfuck("O", position)
  write(" to '")
  write(Name)
  write("' (")
  write(Expected)
  write(" expected, got ")
  write(Type_name(Given))
  write(")")
  end_error()
end

function out_of_range()
  fail("the result is out of range: numbers lie between -2147483648 and 2147483648")
end
