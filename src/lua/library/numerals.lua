-- Numbers as text, and back. The run time calls these, so they must not use `..` or coerce.

ZERO = 48
MINUS = 45
POINT = 46

-- Adds a whole number that is not negative to the buffer, with at least `width` digits.
function add_digits(number, base, width)
  local place, digits, rest = 1, 1, number // base
  while place <= rest do place, digits = place * base, digits + 1 end
  for _ = digits + 1, width do add_byte(ZERO) end
  for _ = 1, digits do
    local digit = number // place
    add_byte(digit < 10 and ZERO + digit or 87 + digit)
    number, place = number - digit * place, place // base
  end
end

-- The shortest decimal that reads back as the number.
function numeral(number)
  if number < -2147483647 and Floor(number) == number then return "-2147483648" end
  local mark = buffer_mark()
  if number < 0 then
    add_byte(MINUS)
    number = -number
  end
  add_digits(Floor(number), 10, 1)
  local fraction, scale, width = number - Floor(number), 10, 1
  if fraction ~= 0 then
    while Floor(fraction * scale + 0.5) / scale ~= fraction do scale, width = scale * 10, width + 1 end
    add_byte(POINT)
    add_digits(Floor(fraction * scale + 0.5), 10, width)
  end
  return Take_string(mark)
end

function is_space(code)
  return code == 32 or (code >= 9 and code <= 13)
end

-- A digit's value, or 99.
function digit_of(code)
  if code >= ZERO and code <= 57 then return code - ZERO end
  if code >= 97 then code = code - 32 end
  return code >= 65 and code <= 90 and code - 55 or 99
end

-- Where a numeral starts after any spaces and sign, where it ends, and its sign. Bytes count from 0.
function find_numeral(text)
  local at, last, sign = 0, #text, 1
  while at < last and is_space(byte_at(text, at)) do at = at + 1 end
  while at < last and is_space(byte_at(text, last - 1)) do last = last - 1 end
  if at < last and byte_at(text, at) == MINUS then sign = -1 end
  if at < last and (sign < 0 or byte_at(text, at) == 43) then at = at + 1 end
  return at, last, sign
end

-- The value of the digits from `at` to `last`, or nil unless there are digits and nothing else.
function read_digits(text, at, last, base)
  local number = at < last and 0 or nil
  for index = at, last - 1 do
    local digit = digit_of(byte_at(text, index))
    if digit >= base then return nil end
  end
  for index = at, last - 1 do number = number * base + digit_of(byte_at(text, index)) end
  return number
end

function read_in_base(text, base)
  local at, last, sign = find_numeral(text)
  local number = read_digits(text, at, last, base)
  return number and number * sign
end

-- The number that digits make, with the point after this many of them.
function number_of(digits, point, base)
  local whole, fraction = 0, 0
  for index = 1, point do whole = whole * base + (digits[index] or 0) end
  -- The fraction is worked out to 24 bits, and then rounded to 16.
  for index = #digits, point + 1, -1 do fraction = ((digits[index] or 0) * 16777216 + fraction) // base end
  fraction = (fraction + 128) // 256
  return fraction == 65536 and whole + 1 or With_fraction(whole, fraction)
end

-- Gives nil for a string that is no numeral.
function read_numeral(text)
  local at, last, sign = find_numeral(text)
  local base, digits, point, exponent = 10, {}, nil, 0
  if at + 1 < last and byte_at(text, at) == ZERO and digit_of(byte_at(text, at + 1)) == 33 then at, base = at + 2, 16 end
  while at < last do
    local code = byte_at(text, at)
    at = at + 1
    if digit_of(code) < base then
      digits[#digits + 1] = digit_of(code)
    elseif code == POINT and not point then
      point = #digits
    elseif digit_of(code) == (base == 10 and 14 or 25) and at < last and not is_space(byte_at(text, at)) then
      exponent, at = read_in_base(Substring(text, at, last - at), 10), last
    else
      return nil
    end
  end
  if #digits == 0 or not exponent then return nil end
  if exponent > 400 then exponent = 400 elseif exponent < -400 then exponent = -400 end
  if base == 10 then return sign * number_of(digits, (point or #digits) + exponent, 10) end
  local number = number_of(digits, point or #digits, 16)
  for _ = 1, exponent do number = number * 2 end
  for _ = -1, exponent, -1 do number = number / 2 end
  return sign * number
end
