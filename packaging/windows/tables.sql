-- What wixl cannot express, one statement a line, for msibuild.

-- The PATH has bin\ while Quant is installed.
CREATE TABLE `Environment` (`Environment` CHAR(72) NOT NULL, `Name` CHAR(255) NOT NULL LOCALIZABLE, `Value` CHAR(255) LOCALIZABLE, `Component_` CHAR(72) NOT NULL PRIMARY KEY `Environment`)
INSERT INTO `Environment` (`Environment`, `Name`, `Value`, `Component_`) VALUES ('Path', '=-*PATH', '[~];[INSTALLDIR]bin', 'System')
INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('RemoveEnvironmentStrings', 3300)
INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('WriteEnvironmentStrings', 5200)

-- An upgrade keeps the service, and starts it again if there is one.
UPDATE `Property` SET `Value` = 'INSTALLED_RELEASES;NEWER;SERVICESTART' WHERE `Property` = 'SecureCustomProperties'
UPDATE `InstallExecuteSequence` SET `Condition` = 'NOT UPGRADINGPRODUCTCODE' WHERE `Action` = 'DeleteServices'
UPDATE `InstallExecuteSequence` SET `Condition` = 'SERVICESTART = "#2"' WHERE `Action` = 'StartServices'
