-- The table `string`, but for `format`.

-- The part of a string between two positions, which count back from its end if they are negative.
function clamp_range(length, first, last)
  if first < 0 then first = length + first + 1 end
  if last < 0 then last = length + last + 1 end
  return first < 1 and 1 or first, last > length and length or last
end

function string.len(text)
  return #check_string(text, 1, "len")
end

function string.sub(text, first, last)
  text = check_string(text, 1, "sub")
  first, last = clamp_range(#text, check_whole(first, 2, "sub"), optional_whole(last, 3, "sub", -1))
  if first > last then return "" end
  return Substring(text, first - 1, last - first + 1)
end

function string.byte(text, first, last)
  text, first = check_string(text, 1, "byte"), optional_whole(first, 2, "byte", 1)
  first, last = clamp_range(#text, first, optional_whole(last, 3, "byte", first))
  if first > last then return end
  if first == last then return byte_at(text, first - 1) end
  if last - first >= MOST_VALUES then too_many_values() end
  local codes = {}
  for at = first, last do codes[at - first + 1] = byte_at(text, at - 1) end
  return Spread_items(codes, 1, #codes)
end

function string.char(...)
  local mark, codes = buffer_mark(), { ... }
  for position = 1, count_of(...) do
    local code = check_whole(codes[position], position, "char")
    if code < 0 or code > 255 then bad_argument(position, "char", "value out of range") end
    add_byte(code)
  end
  return Take_string(mark)
end

function string.rep(text, count, separator)
  text, count = check_string(text, 1, "rep"), check_whole(count, 2, "rep")
  separator = separator == nil and "" or check_string(separator, 3, "rep")
  local mark = buffer_mark()
  for index = 1, #text + #separator > 0 and count or 0 do
    if index > 1 then add_string(separator) end
    add_string(text)
  end
  return Take_string(mark)
end

function string.reverse(text)
  text = check_string(text, 1, "reverse")
  local mark = buffer_mark()
  for at = #text - 1, 0, -1 do add_byte(byte_at(text, at)) end
  return Take_string(mark)
end

-- Moves the 26 letters from `first` on.
function change_case(text, first, change)
  local mark = buffer_mark()
  for at = 0, #text - 1 do
    local code = byte_at(text, at)
    add_byte(code >= first and code < first + 26 and code + change or code)
  end
  return Take_string(mark)
end

function string.upper(text)
  return change_case(check_string(text, 1, "upper"), 97, -32)
end

function string.lower(text)
  return change_case(check_string(text, 1, "lower"), 65, 32)
end
