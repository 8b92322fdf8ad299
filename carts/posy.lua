-- A garden that sings. This cart shows how to read the mouse, and how to play notes.
-- Change something below and save the file: the garden starts again with it.
local BEAT = 12 -- The frames that the bee takes from one bed to the next. A second has 60
local WAVE = "triangle" -- Try "square", "pulse" or "noise"
-- A taller flower sings a later note of this list. Any of these sound good together.
local NOTES = { "C4", "D4", "E4", "G4", "A4", "C5", "D5", "E5" }
local PETALS = { 203, 215, 227, 231, 218, 213, 183, 123 }
local SKY = { 17, 17, 17, 17, 18, 18, 18, 54, 54, 54 } -- The colour of each row, from the top
local GRASS, STEM = 22, 77

local COLUMNS, ROWS = screen()
local BEDS = COLUMNS // 2 -- Each bed is two columns wide
local GROUND = ROWS - 1 -- The first row of grass

-- This list has the height of the flower in each bed, or 0 for none. Write your own tune here.
local heights = { 3, 0, 4, 5, 6, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0 }
local trowel = { bed = 9, height = 5 }
local bee = { x = 0, y = 64, bed = 1 }
local frame = 0
local last_column, last_row, was_down = 0, 0, false

local function sing(height)
  if height > 0 then tone(NOTES[height], 0.25, WAVE) end
end

-- Planting on a flower's head picks it.
local function plant()
  heights[trowel.bed] = heights[trowel.bed] == trowel.height and 0 or trowel.height
  sing(heights[trowel.bed])
end

local function move_trowel(bed, height)
  trowel.bed = math.max(1, math.min(bed, BEDS))
  trowel.height = math.max(1, math.min(height, #NOTES))
end

local function read_mouse()
  -- The column and the row are 0 while the mouse is off the screen.
  local column, row, is_down = mouse()
  local has_moved = column ~= last_column or row ~= last_row
  if column > 0 and (has_moved or is_down) then move_trowel((column + 1) // 2, GROUND - row) end
  -- A click is a button that is down now, and was not in the frame before.
  if column > 0 and is_down and not was_down then plant() end
  last_column, last_row, was_down = column, row, is_down
end

local function read_buttons()
  if btnp("left") then move_trowel(trowel.bed - 1, trowel.height) end
  if btnp("right") then move_trowel(trowel.bed + 1, trowel.height) end
  if btnp("up") then move_trowel(trowel.bed, trowel.height + 1) end
  if btnp("down") then move_trowel(trowel.bed, trowel.height - 1) end
  if btnp("south") then plant() end
end

local function fly()
  -- % gives what is left after dividing, so this counts up and then starts again from 0.
  local time = frame % (BEDS * BEAT)
  bee.x, bee.bed = time * 16 / BEAT, time // BEAT + 1
  if time % BEAT == 0 then sing(heights[bee.bed] or 0) end
  -- The bee goes a part of the way to the next flower in each frame, which makes her swoop.
  local height = heights[bee.bed % BEDS + 1] or 0
  if height > 0 then bee.y = bee.y + ((GROUND - height - 2) * 16 - bee.y) / 5 end
end

function _update()
  read_mouse()
  read_buttons()
  fly()
  frame = frame + 1
end

local function draw_flower(bed, height)
  local column, row = bed * 2 - 1, GROUND - height
  for stem = row + 1, GROUND - 1 do text((stem + bed) % 3 == 0 and "├" or "│", column, stem, STEM, SKY[stem]) end
  text(bed == bee.bed and "☻" or "☼", column, row, PETALS[height], SKY[row])
  if bed == bee.bed then text("♪", column + 1, row - 1, 231, SKY[row - 1]) end
end

function _draw()
  cls(SKY[1])
  for row, colour in ipairs(SKY) do box(1, row, COLUMNS, 1, colour) end
  for star = 1, 12 do text("·", star * 11 % COLUMNS + 1, star % 4 + 1, 146) end
  text("☾", COLUMNS - 3, 1, 229)
  box(1, GROUND, COLUMNS, 2, GRASS)
  text(string.rep("▀", COLUMNS), 1, GROUND, 28, GRASS)
  text("Click or Enter plants a note", 3, ROWS, 231, GRASS)
  for bed = 1, BEDS do
    if (heights[bed] or 0) > 0 then draw_flower(bed, heights[bed]) end
  end
  -- Sprites go by pixels and not by cells, so the cloud drifts smoothly.
  local cloud_x = frame / 6 % (COLUMNS * 8 + 48) - 48
  ink(61)
  for place, glyph in ipairs { "▂", "▄", "▅", "▃", "▂" } do spr(glyph, cloud_x + place * 8, 0) end
  text("☜", trowel.bed * 2, GROUND - trowel.height, 231, false)
  ink(220)
  spr("𓆤", bee.x, bee.y + math.sin(frame / 4) * 2, 1, 1, true) -- One tile by one, mirrored to face right
end
