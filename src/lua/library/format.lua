-- `string.format`.

PERCENT = 37

function digits_in(number, base, width)
  local mark = buffer_mark()
  add_digits(number, base, width)
  return Take_string(mark)
end

-- A number that is not negative, to this many places. A tie goes to the even digit, as it does in C.
function fixed_places(number, places)
  local whole, fraction, digits = Floor(number), number - Floor(number), {}
  for index = 1, places do
    digits[index] = Floor(fraction * 10)
    fraction = fraction * 10 - digits[index]
  end
  if fraction > 0.5 or (fraction == 0.5 and (digits[places] or whole) % 2 == 1) then
    local index = places
    while digits[index] == 9 do digits[index], index = 0, index - 1 end
    if index == 0 then whole = whole + 1 else digits[index] = digits[index] + 1 end
  end
  return whole .. (places > 0 and "." or "") .. table.concat(digits)
end

-- `%g`, for the numbers that it writes with no exponent.
function significant_digits(number, count)
  local places, scaled = count - #numeral(Floor(number)), number
  while scaled > 0 and scaled < 1 do places, scaled = places + 1, scaled * 10 end
  if places < 0 or places > count + 3 then fail("numbers with an exponent are left out of 'format'") end
  local text, shortest = fixed_places(number, places), numeral(number)
  while places > 0 and string.byte(text, -1) == ZERO do text, places = string.sub(text, 1, -2), places - 1 end
  if string.byte(text, -1) == POINT then text = string.sub(text, 1, -2) end
  return #shortest <= #text and shortest or text
end

function quoted(value)
  if not Is_string(value) then return tostring(value) end
  local mark = buffer_mark()
  add_byte(34)
  for at = 1, #value do
    local code, following = string.byte(value, at, at + 1)
    local is_control = (code < 32 and code ~= 10) or code == 127
    if is_control or code == 10 or code == 34 or code == 92 then add_byte(92) end
    if is_control then add_digits(code, 10, digit_of(following or 0) < 10 and 3 or 1) else add_byte(code) end
  end
  add_byte(34)
  return Take_string(mark)
end

-- Gives a number's sign or prefix, and then its digits.
function convert_number(letter, value, position, flags, precision)
  local is_fixed = letter == "f" or letter == "F" or letter == "g"
  value = is_fixed and check_number(value, position, "format") or check_whole(value, position, "format")
  local sign = value < 0 and "-" or flags["+"] or flags[" "] or ""
  if letter == "g" then return sign, significant_digits(math.abs(value), precision == 0 and 1 or precision or 6) end
  if is_fixed then return sign, fixed_places(math.abs(value), precision or 6) end
  if letter == "d" or letter == "i" then return sign, digits_in(math.abs(value), 10, precision or 1) end
  if value < 0 then bad_argument(position, "format", "a negative number's 64 bits are out of range") end
  local prefix = flags["#"] and value > 0 and (letter == "o" and "0" or "0" .. letter) or ""
  local digits = digits_in(value, letter == "o" and 8 or 16, precision or 1)
  return prefix, letter == "X" and string.upper(digits) or digits
end

NUMBER_LETTERS = { d = true, i = true, f = true, F = true, g = true, o = true, x = true, X = true }
FLAGS = { ["-"] = true, ["+"] = true, [" "] = true, ["#"] = true, ["0"] = true }

function convert(letter, value, position, flags, precision)
  if NUMBER_LETTERS[letter] then return convert_number(letter, value, position, flags, precision) end
  if letter == "s" then return "", string.sub(tostring(value), 1, precision or -1) end
  if letter == "c" then return "", string.char(check_whole(value, position, "format") % 256) end
  if letter == "q" then return "", quoted(value) end
  fail("the conversion '%" .. letter .. "' is not one that a cart's 'format' has")
end

-- Reads up to two digits. Gives their value, and the position after them.
function read_width(pattern, at)
  local width, last = 0, at + 1
  while at <= last and digit_of(string.byte(pattern, at) or 0) < 10 do
    width, at = width * 10 + digit_of(string.byte(pattern, at)), at + 1
  end
  return width, at
end

-- Adds a value to the buffer, as the conversion at `at` asks. Gives the position of its letter.
function add_conversion(pattern, at, value, position)
  local flags, width, precision = {}
  while FLAGS[string.sub(pattern, at, at)] do
    flags[string.sub(pattern, at, at)], at = string.sub(pattern, at, at), at + 1
  end
  width, at = read_width(pattern, at)
  if string.byte(pattern, at) == POINT then precision, at = read_width(pattern, at + 1) end
  local letter = string.sub(pattern, at, at)
  local sign, body = convert(letter, value, position, flags, precision)
  local gap = width - #sign - #body
  local has_zeros = flags["0"] and not flags["-"] and (not precision or letter == "f" or letter == "g")
  if not has_zeros and not flags["-"] then add_string(string.rep(" ", gap)) end
  add_string(sign)
  if has_zeros then add_string(string.rep("0", gap)) end
  add_string(body)
  if flags["-"] then add_string(string.rep(" ", gap)) end
  return at
end

function string.format(pattern, ...)
  pattern = check_string(pattern, 1, "format")
  local mark, values, count, used, at = buffer_mark(), { ... }, count_of(...), 0, 1
  while at <= #pattern do
    local code = byte_at(pattern, at - 1)
    if code ~= PERCENT then
      add_byte(code)
    elseif string.byte(pattern, at + 1) == PERCENT then
      add_byte(code)
      at = at + 1
    else
      used = used + 1
      if used > count then bad_argument(used + 1, "format", "no value") end
      at = add_conversion(pattern, at + 1, values[used], used + 1)
    end
    at = at + 1
  end
  return Take_string(mark)
end
