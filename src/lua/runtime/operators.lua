-- Lua's operators. Each works on A and B, and leaves its result in A. Comparisons give a word.

ARITHMETIC = "perform arithmetic on"
BITWISE = "perform bitwise operation on"
SIGN = 2 -- The cell of a number that has its sign.

-- Calls a metamethod of either operand, and says whether there was one.
function try_handlers(Left, Right, event)
  if HAS_METATABLES and (find_handler(Left, event) or find_handler(Right, event)) then
    local Handler = A
    A = Handler(Left, Right)
    return 1
  end
  return 0
end

function As_number(Value, Action, operand)
  if tag(Value) == NUMBER then return Value end
  if tag(Value) == STRING and read_numeral(Value) then return A end
  operand_error(Action, Value, operand)
end

-- For operands that are not both numbers. It says whether a metamethod has given the result, and
-- otherwise makes them numbers.
function is_overloaded(event, Action)
  local Left, Right = A, B
  if try_handlers(Left, Right, event) then return 1 end
  Left = As_number(Left, Action, 1)
  B = As_number(Right, Action, 2)
  A = Left
  return 0
end

function add()
  if are_not_numbers() and is_overloaded("__add", ARITHMETIC) then return end
  if numbers_add() then out_of_range() end
end

function subtract()
  if are_not_numbers() and is_overloaded("__sub", ARITHMETIC) then return end
  if numbers_subtract() then out_of_range() end
end

function negate()
  B = A
  if are_not_numbers() and is_overloaded("__unm", ARITHMETIC) then return end
  if numbers_negate_a() then out_of_range() end
end

-- Makes both operands positive, and says whether their signs differed.
function drop_signs()
  local differ = (byte(A, SIGN) ~ byte(B, SIGN)) & 128
  if byte(A, SIGN) & 128 then numbers_negate_a() end
  if byte(B, SIGN) & 128 then numbers_negate_b() end
  return differ
end

function multiply()
  if are_not_numbers() and is_overloaded("__mul", ARITHMETIC) then return end
  local is_negative = drop_signs()
  if numbers_multiply() then out_of_range() end
  if is_negative then numbers_negate_a() end
end

function divisor_is_byte()
  if word(B, HIGH_WORD) | word(B, FRACTION) | byte(B, PAYLOAD) then return 0 end
  if not word(B, PAYLOAD) then fail("attempt to divide by zero") end
  return 1
end

function divide()
  if are_not_numbers() and is_overloaded("__div", ARITHMETIC) then return end
  local is_negative = drop_signs()
  if divisor_is_byte() then numbers_divide_by_byte() elseif numbers_divide() then out_of_range() end
  if numbers_round() then out_of_range() end
  if is_negative then numbers_negate_a() end
end

-- Divides positive operands, and says whether the quotient is out of range.
function divide_whole()
  if divisor_is_byte() then return numbers_divide_whole_by_byte() end
  return numbers_divide_whole()
end

function has_remainder()
  return word(C, HIGH_WORD) | word(C, PAYLOAD) | word(C, FRACTION)
end

function floor_divide()
  if are_not_numbers() and is_overloaded("__idiv", ARITHMETIC) then return end
  local is_negative = drop_signs()
  if divide_whole() then out_of_range() end
  if is_negative then
    numbers_negate_a()
    if has_remainder() then
      B = 1
      numbers_subtract()
    end
  end
end

function modulo()
  if are_not_numbers() and is_overloaded("__mod", ARITHMETIC) then return end
  local is_negative = byte(B, SIGN) & 128
  local signs_differ = drop_signs()
  divide_whole()
  A = C
  if signs_differ and has_remainder() then
    numbers_subtract()
    numbers_negate_a()
  end
  if is_negative then numbers_negate_a() end
end

function raise()
  if are_not_numbers() and is_overloaded("__pow", ARITHMETIC) then return end
  A = power(A, B)
end

-- As is_overloaded, but it is called for any operands, and leaves whole numbers.
function is_bitwise_overloaded(event)
  if are_not_numbers() and is_overloaded(event, BITWISE) then return 1 end
  if word(A, FRACTION) | word(B, FRACTION) then fail("number has no integer representation") end
  return 0
end

function bit_and()
  if is_bitwise_overloaded("__band") then return end
  set_word(A, HIGH_WORD, word(A, HIGH_WORD) & word(B, HIGH_WORD))
  set_word(A, PAYLOAD, A & B)
end

function bit_or()
  if is_bitwise_overloaded("__bor") then return end
  set_word(A, HIGH_WORD, word(A, HIGH_WORD) | word(B, HIGH_WORD))
  set_word(A, PAYLOAD, A | B)
end

function bit_xor()
  if is_bitwise_overloaded("__bxor") then return end
  set_word(A, HIGH_WORD, word(A, HIGH_WORD) ~ word(B, HIGH_WORD))
  set_word(A, PAYLOAD, A ~ B)
end

function bit_not()
  B = A
  if is_bitwise_overloaded("__bnot") then return end
  set_word(A, HIGH_WORD, word(A, HIGH_WORD) ~ 65535)
  set_word(A, PAYLOAD, A ~ 65535)
end

function shift_left()
  if not is_bitwise_overloaded("__shl") then A = shift(A, B) end
end

function shift_right()
  if is_bitwise_overloaded("__shr") then return end
  numbers_negate_b()
  A = shift(A, B)
end

function equal()
  if tag(A) ~= tag(B) then return 0 end
  if tag(A) == NUMBER then return not numbers_differ() end
  if tag(A) < NUMBER or A == B then return 1 end
  if HAS_METATABLES and tag(A) == TABLE and try_handlers(A, B, "__eq") then return not not A end
  return 0
end

function less()
  if not are_not_numbers() then return numbers_less() end
  if tag(A) == STRING and tag(B) == STRING then return string_less(A, B) end
  return compare_by_handler(A, B, "__lt")
end

function less_or_equal()
  if not are_not_numbers() then return not numbers_greater() end
  if tag(A) == STRING and tag(B) == STRING then return not string_less(B, A) end
  return compare_by_handler(A, B, "__le")
end

function compare_by_handler(Left, Right, event)
  if not try_handlers(Left, Right, event) then comparison_error(Left, Right) end
  return not not A
end

function check_range(Start, Limit, Step)
  if tag(Start) ~= NUMBER then range_error("initial value", Start) end
  if tag(Limit) ~= NUMBER then range_error("limit", Limit) end
  if tag(Step) ~= NUMBER then range_error("step", Step) end
  if not (word(Step, HIGH_WORD) | Step | word(Step, FRACTION)) then fail("'for' step is zero") end
end

function range_error(Part, Value)
  start_error(0)
  write("'for' ")
  write(Part)
  write(" must be a number, and is ")
  write(Type_name(Value))
  end_error()
end

-- Whether the counter in A has passed the limit in B.
function is_past_limit(Step)
  if byte(Step, SIGN) & 128 then return numbers_less() end
  return numbers_greater()
end

function inline_operands()
  if tag(A) ~= NUMBER then argument_error(2, "easyfuck", "number", A) end
  if tag(B) ~= NUMBER then argument_error(3, "easyfuck", "number", B) end
end

-- The rest are for the library, and take numbers.

function Floor(Number)
  set_word(Number, FRACTION, 0)
  return Number
end

function fraction_of(Number)
  return word(Number, FRACTION)
end

function With_fraction(Number, fraction)
  set_word(Number, FRACTION, fraction)
  return Number
end

function low_word(payload)
  return payload
end
